package dev.wataru.app.drill;

import dev.wataru.app.CommandException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A JVM with this one's class path, which can be stopped, killed and started again. */
final class Child {
  static final String READY = "Ready";
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final String name;
  private final Path folder;
  private final List<String> command = new ArrayList<>();
  private int starts;
  private volatile @Nullable Process process;

  Child(String name, Path folder, List<String> options, Class<?> main, List<?> arguments) {
    this.name = name;
    this.folder = folder;
    command.add(tool("java"));
    command.addAll(options);
    // A killed JVM leaves its copy of RocksDB's library behind.
    command.add("-Djava.io.tmpdir=" + folder);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    arguments.forEach(argument -> command.add(argument.toString()));
  }

  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  private Path log() {
    return folder.resolve(name + "." + starts + ".log");
  }

  Child start() throws IOException {
    starts++;
    var builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log().toFile());
    // The user's settings are for a real cluster.
    builder.environment().keySet().removeIf(variable -> variable.startsWith("WATARU_"));
    process = builder.start();
    return this;
  }

  /** Waits for a line of the log, and gives it. */
  String await(String text) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() - deadline < 0) {
      boolean ended = process != null && !process.isAlive();
      Optional<String> line =
          new String(Files.readAllBytes(log()), StandardCharsets.UTF_8)
              .lines()
              .filter(said -> said.startsWith(text))
              .findFirst();
      if (line.isPresent()) {
        return line.get();
      } else if (ended) {
        check();
      }
      Thread.sleep(100);
    }
    throw new CommandException(name + " did not become ready; see " + log());
  }

  /** Fails if the process has ended without being told to. */
  void check() {
    Process running = process;
    if (running != null && !running.isAlive()) {
      throw new CommandException(
          name + " ended with code " + running.exitValue() + "; see " + log());
    }
  }

  String name() {
    return name;
  }

  boolean isRunning() {
    return process != null;
  }

  ProcessHandle handle() {
    return Objects.requireNonNull(process).toHandle();
  }

  /** Waits for a command to end, and fails unless it ends well. */
  void finish() throws InterruptedException {
    Process running = Objects.requireNonNull(process);
    if (!running.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS) || running.exitValue() != 0) {
      kill();
      throw new CommandException(name + " failed; see " + log());
    }
  }

  /** SIGTERM. */
  void stop() throws InterruptedException {
    Process running = Objects.requireNonNull(process);
    running.destroy();
    if (!running.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      throw new CommandException(name + " did not stop; see " + log());
    }
    process = null;
  }

  /** SIGKILL. */
  void kill() {
    Process running = process;
    process = null;
    if (running != null) {
      running.destroyForcibly().onExit().join();
    }
  }
}
