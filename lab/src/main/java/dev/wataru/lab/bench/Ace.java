package dev.wataru.lab.bench;

import dev.wataru.hpsg.rank.Udf;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs ACE. Its grammar images and answers are kept in a cache folder, keyed by what made them. */
public final class Ace {
  /** What stands between the MRS and the derivation of a reading. */
  static final String READING_SEPARATOR = " ;  ";

  /** CPU time after which ACE is stopped, and counts as having given no answer. */
  private static final Duration LIMIT = Duration.ofSeconds(10);

  private static final List<String> MEMORY =
      List.of("--max-chart-megabytes", "1200", "--max-unpack-megabytes", "1500");
  private static final Pattern REMARK = Pattern.compile("(NOTE|WARNING|ERROR|SENT|SKIP):.*|\\s*");
  private static final Pattern OUT_OF_MEMORY =
      Pattern.compile("NOTE: .*(too much RAM|RAM limit|out of RAM).*");

  private final Path program;
  private final Path data;
  private final Path cache;
  private final Map<Task, Path> images = new EnumMap<>(Task.class);

  /** ACE at {@code program}, for the grammars of a data folder. */
  public Ace(Path program, Path data, Path cache) {
    this.program = program;
    this.data = data;
    this.cache = cache;
  }

  /**
   * Up to {@code limit} results, one a line. None if ACE ran out of time or memory, since it may
   * then have missed some.
   */
  List<String> results(Task task, String input, int limit) throws IOException {
    Path file =
        cache
            .resolve(task.toString())
            .resolve(hash(image(task).getFileName() + "\n" + limit + "\n" + input));
    if (!Files.exists(file)) {
      Files.createDirectories(cache.resolve(task.toString()));
      Path draft = Files.createTempFile(cache, "answer", null);
      try {
        Files.write(draft, ask(task, input, limit, draft));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
    return Files.readAllLines(file);
  }

  private List<String> ask(Task task, String input, int limit, Path output) throws IOException {
    Path remarks = Files.createTempFile(cache, "remarks", null);
    try {
      Process ace =
          command(task, limit)
              .redirectOutput(output.toFile())
              .redirectError(remarks.toFile())
              .start();
      try (OutputStream in = ace.getOutputStream()) {
        in.write((input + "\n").getBytes(StandardCharsets.UTF_8));
      }
      if (!finishes(ace, LIMIT)
          || ace.exitValue() != 0
          || Files.readAllLines(remarks, StandardCharsets.ISO_8859_1).stream()
              .anyMatch(OUT_OF_MEMORY.asMatchPredicate())) {
        return List.of();
      }
      try (Stream<String> lines = Files.lines(output)) {
        return lines
            .filter(REMARK.asMatchPredicate().negate())
            .limit(limit)
            .map(line -> task.parses() ? withoutTokens(line) : line)
            .toList();
      }
    } finally {
      Files.delete(remarks);
    }
  }

  private static String withoutTokens(String reading) {
    int tree = reading.indexOf(READING_SEPARATOR) + READING_SEPARATOR.length();
    return reading.substring(0, tree) + Udf.write(Udf.read(reading.substring(tree)));
  }

  /** The CPU time of one process on all inputs, less that of a process that only starts. */
  Duration time(Task task, List<String> inputs, int limit) throws IOException {
    return timeProcess(task, inputs, limit).minus(timeProcess(task, List.of(), limit));
  }

  private Duration timeProcess(Task task, List<String> inputs, int limit) throws IOException {
    Path file = Files.write(Files.createTempFile(cache, "inputs", null), inputs);
    try {
      List<String> timed =
          new ArrayList<>(List.of("sh", "-c", "\"$@\" >/dev/null 2>&1; times", "sh"));
      timed.addAll(command(task, limit).command());
      if (task.parses()) {
        timed.add("-T");
      }
      Process shell = inUtf8(timed).redirectInput(file.toFile()).start();
      // The second line of `times` has the user and system time of the shell's children.
      String report = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      Matcher time =
          Pattern.compile("(\\d+)m([\\d.]+)s").matcher(report.substring(report.indexOf('\n') + 1));
      double seconds =
          time.results()
              .mapToDouble(
                  t -> 60 * Double.parseDouble(t.group(1)) + Double.parseDouble(t.group(2)))
              .sum();
      return Duration.ofNanos(Math.round(seconds * 1e9));
    } finally {
      Files.delete(file);
    }
  }

  private ProcessBuilder command(Task task, int limit) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(program.toString(), "-g", image(task).toString(), "-n", "" + limit));
    command.addAll(MEMORY);
    if (task != Task.JAEN_TRANSFER) {
      command.add(task.parses() ? "-y" : "-e");
    }
    return inUtf8(command);
  }

  private static ProcessBuilder inUtf8(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("LC_ALL", "C.UTF-8");
    return builder;
  }

  private static boolean finishes(Process process, Duration cpu) throws IOException {
    try {
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        if (process.info().totalCpuDuration().orElse(Duration.ZERO).compareTo(cpu) > 0) {
          return false;
        }
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for ACE", e);
    } finally {
      process.destroyForcibly();
    }
  }

  private Path image(Task task) throws IOException {
    Path image = images.get(task);
    if (image == null) {
      image =
          cache.resolve(
              task.folder(data).getFileName() + "-" + fingerprint(task.folder(data)) + ".dat");
      if (!Files.exists(image)) {
        compile(task.config(data), image);
      }
      images.put(task, image);
    }
    return image;
  }

  private void compile(Path config, Path image) throws IOException {
    Files.createDirectories(cache);
    Path draft = Files.createTempFile(cache, "image", null);
    Path log = cache.resolve("compile.log");
    Process ace =
        inUtf8(List.of(program.toString(), "-g", config.toString(), "-G", draft.toString()))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (!finishes(ace, Duration.ofMinutes(30)) || ace.exitValue() != 0) {
      Files.delete(draft);
      throw new IOException("ACE could not compile " + config + "; see " + log);
    }
    Files.move(draft, image, StandardCopyOption.ATOMIC_MOVE);
  }

  private String fingerprint(Path grammar) throws IOException {
    MessageDigest digest = sha256();
    digest.update(Files.readAllBytes(program));
    try (Stream<Path> files = Files.walk(grammar.toRealPath())) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        digest.update(Files.readAllBytes(file));
      }
    }
    return HexFormat.of().formatHex(digest.digest(), 0, 8);
  }

  private static String hash(String text) {
    return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)), 0, 12);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
