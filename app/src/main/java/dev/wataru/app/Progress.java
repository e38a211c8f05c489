package dev.wataru.app;

import java.io.PrintWriter;
import java.time.Duration;

/**
 * Shows how far long work has come, and nothing for short work. A terminal gets one line that is
 * rewritten; a log gets a line now and then. Thread-safe.
 */
public final class Progress implements AutoCloseable {
  private static final Duration TERMINAL_INTERVAL = Duration.ofSeconds(1);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);

  private final PrintWriter err;
  private final String unit;
  private final long total;
  private final boolean terminal = Boolean.getBoolean("wataru.terminal");
  private final long start = System.nanoTime();
  private final java.util.Timer timer = new java.util.Timer("progress", true);
  private long done;
  private boolean showing;
  private boolean closed;

  /**
   * Starts the clock.
   *
   * @param unit what is counted, such as {@code sentences}
   */
  public Progress(PrintWriter err, long total, String unit) {
    this.err = err;
    this.total = total;
    this.unit = unit;
    long interval = (terminal ? TERMINAL_INTERVAL : LOG_INTERVAL).toMillis();
    timer.schedule(
        new java.util.TimerTask() {
          @Override
          public void run() {
            show();
          }
        },
        interval,
        interval);
  }

  /** Counts finished items. */
  public synchronized void advance(long items) {
    done += items;
  }

  /** Takes the line off the terminal while something else is printed. */
  public synchronized void aside(Runnable print) {
    if (showing) {
      err.print("\r\033[K");
      err.flush();
      showing = false;
    }
    print.run();
  }

  private synchronized void show() {
    if (closed) {
      return;
    }
    long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
    String line = done + " of " + total + " " + unit + " in " + seconds + " s";
    if (done > 0) {
      line += ", about " + seconds * (total - done) / done + " s to go";
    }
    err.print(terminal ? "\r\033[K" + line : line + System.lineSeparator());
    err.flush();
    showing = terminal;
  }

  @Override
  public synchronized void close() {
    closed = true;
    aside(timer::cancel);
  }
}
