package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command line that runs on a thread of its own, and is stopped as Ctrl-C would stop it. */
final class Invocation implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final CompletableFuture<Integer> exit = new CompletableFuture<>();
  private final Thread thread;

  /** Starts a command. Each part is an argument, or a list of them. */
  Invocation(Object... parts) {
    this(parts, Map.of());
  }

  /** The same, with some variables. */
  static Invocation in(Map<String, String> environment, Object... parts) {
    return new Invocation(parts, environment);
  }

  private Invocation(Object[] parts, Map<String, String> environment) {
    String[] args =
        Stream.of(parts)
            .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
            .map(String::valueOf)
            .toArray(String[]::new);
    thread =
        new Thread(
            () ->
                exit.complete(
                    Main.run(environment, new PrintWriter(out), new PrintWriter(err), args)));
    thread.start();
  }

  int exit() {
    return exit.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
  }

  /** The output of a command that succeeds. */
  String out() {
    assertThat(exit()).as(err.toString()).isZero();
    return out.toString();
  }

  String err() {
    exit();
    return err.toString();
  }

  /** Waits until a running command has said something, and gives the pattern's first group. */
  String await(String pattern) throws InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      Matcher said = Pattern.compile(pattern).matcher(err.toString());
      if (said.find()) {
        return said.group(1);
      }
      assertThat(exit).as(err.toString()).isNotDone();
      assertThat(Instant.now()).as(err.toString()).isBefore(deadline);
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    assertThat(exit()).as(err.toString()).isZero();
  }
}
