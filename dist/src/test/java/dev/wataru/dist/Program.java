package dev.wataru.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process whose output goes to files, so that it never blocks and a failure can show it. */
final class Program implements AutoCloseable {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin/java");
  static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Process process;
  private final Path out;
  private final Path err;

  Program(Path directory, Map<String, String> environment, Object... command) throws IOException {
    out = Files.createTempFile(Installation.WORK, "out", ".log");
    err = Files.createTempFile(Installation.WORK, "err", ".log");
    var builder = new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
    builder.environment().keySet().removeIf(name -> name.startsWith("WATARU_"));
    builder.environment().putAll(environment);
    process =
        builder
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    process.getOutputStream().close();
  }

  /** The output of a program that succeeds. */
  String out() throws IOException, InterruptedException {
    try (Program self = this) {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(log()).isTrue();
      assertThat(process.exitValue()).as(log()).isZero();
      return Files.readString(out);
    }
  }

  /** Waits until a running program has said something, and gives the pattern's first group. */
  String await(String pattern) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      Matcher said = Pattern.compile(pattern).matcher(log());
      if (said.find()) {
        return said.group(1);
      }
      assertThat(process.isAlive() && Instant.now().isBefore(deadline)).as(log()).isTrue();
      Thread.sleep(100);
    }
  }

  private String log() throws IOException {
    return new String(Files.readAllBytes(out), StandardCharsets.UTF_8)
        + new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
  }

  static boolean isOnPath(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
