package dev.wataru.lab.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A running ACE that answers one input after another. One that takes too long over an input is
 * stopped and started again. Its clock leaves out every start.
 */
final class AceProcess implements Contender, AutoCloseable {
  /** The CPU time for one input. */
  static final Duration LIMIT = Duration.ofSeconds(10);

  private static final Duration POLL = Duration.ofMillis(100);

  /** ACE says nothing of an MRS that it cannot read, so a long rest counts as no answer. */
  private static final int MAX_IDLE_POLLS = 50;

  private static final Pattern OUT_OF_MEMORY =
      Pattern.compile("NOTE: .*(too much RAM|RAM limit|out of RAM).*");

  private final List<String> command;
  private final Task task;
  private final Path remarks;
  private @Nullable Process process;
  private BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>();
  private Duration seen = Duration.ZERO;
  private Duration spent = Duration.ZERO;

  /** ACE is started for the first input. Its standard error goes to a file in a folder. */
  AceProcess(List<String> command, Task task, Path folder) throws IOException {
    this.command = command;
    this.task = task;
    remarks = Files.createTempFile(folder, "remarks", null);
  }

  private Process start() throws IOException {
    Process started =
        Ace.inUtf8(command)
            .redirectError(ProcessBuilder.Redirect.appendTo(remarks.toFile()))
            .start();
    BlockingQueue<Optional<String>> queue = new LinkedBlockingQueue<>();
    Thread reader =
        new Thread(
            () -> {
              try (BufferedReader out =
                  new BufferedReader(
                      new InputStreamReader(started.getInputStream(), StandardCharsets.UTF_8))) {
                out.lines().map(Optional::of).forEach(queue::add);
              } catch (IOException | UncheckedIOException stopped) {
                // That is an end too.
              }
              queue.add(Optional.empty());
            },
            "ace");
    reader.setDaemon(true);
    reader.start();
    process = started;
    lines = queue;
    seen = Duration.ZERO;
    Duration before = spent;
    if (ask(
            started,
            task.parses() ? "(1, 0, 1, <0:1>, 1, \"a\", 0, \"null\")" : "[ LTOP: h0 RELS: < > ]")
        .cut()) {
      throw new IOException("ACE does not answer: " + String.join(" ", command) + "\n" + remarks());
    }
    spent = before;
    return started;
  }

  @Override
  public Reply reply(String input) throws IOException {
    return ask(process == null ? start() : process, input);
  }

  private Reply ask(Process ace, String input) throws IOException {
    Files.write(remarks, new byte[0]);
    List<String> results = new ArrayList<>();
    boolean whole = exchange(ace, input, results);
    tick(ace);
    if (!whole) {
      ace.destroyForcibly();
      process = null;
    }
    return new Reply(
        results, !whole || remarks().lines().anyMatch(OUT_OF_MEMORY.asMatchPredicate()));
  }

  private String remarks() throws IOException {
    return Files.readString(remarks, StandardCharsets.ISO_8859_1);
  }

  /** Gathers the results of an input. False if ACE did not come to the end of them. */
  private boolean exchange(Process ace, String input, List<String> results) throws IOException {
    Duration deadline = spent.plus(LIMIT);
    try {
      ace.getOutputStream().write((input + "\n").getBytes(StandardCharsets.UTF_8));
      ace.getOutputStream().flush();
    } catch (IOException ended) {
      return false;
    }
    int idle = 0;
    for (int blanks = task.parses() ? 2 : 1; blanks > 0; ) {
      Optional<String> line = poll();
      if (line == null) {
        idle = tick(ace) ? 0 : idle + 1;
        if (idle > MAX_IDLE_POLLS || spent.compareTo(deadline) > 0) {
          return false;
        }
      } else if (line.isEmpty()) {
        return false;
      } else if (line.get().isEmpty()) {
        blanks--;
      } else if (!line.get().matches("(SENT|SKIP|NOTE|WARNING|ERROR):.*")) {
        results.add(line.get());
      }
    }
    return true;
  }

  /** The next line; empty at the end of the output, and null if none has come. */
  private @Nullable Optional<String> poll() throws IOException {
    try {
      return lines.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for ACE", e);
    }
  }

  /** Reads ACE's clock, and says whether it has moved. */
  private boolean tick(Process ace) {
    Duration now = Clocks.of(ace.toHandle());
    if (now.compareTo(seen) <= 0) {
      return false;
    }
    spent = spent.plus(now.minus(seen));
    seen = now;
    return true;
  }

  @Override
  public Duration cpu() {
    return spent;
  }

  @Override
  public void close() throws IOException {
    if (process != null) {
      process.destroyForcibly();
    }
    Files.deleteIfExists(remarks);
  }
}
