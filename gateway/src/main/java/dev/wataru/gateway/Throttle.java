package dev.wataru.gateway;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.LongSupplier;

/** Bounds each client's rate, and the requests and bytes that all have under way. Thread-safe. */
final class Throttle {
  static final int REQUESTS = 128;

  /** A body is held as bytes, as a string and as a record, so this takes about 100 MB. */
  private static final int BYTES = 3 * Call.BODY_BYTES;

  private static final int CLIENTS = 10_000;
  private static final long SECOND = 1_000_000_000;

  /** A client may spend the allowance of this long at once. */
  private static final long BURST = 2 * SECOND;

  private final int rate;
  private final LongSupplier clock;
  private final Semaphore requests = new Semaphore(REQUESTS);
  private final Semaphore bytes = new Semaphore(BYTES);

  /** For each recent client, the time until which it has spent its allowance. */
  private final Map<String, Long> spent = new LinkedHashMap<>(16, 0.75f, true);

  /** A throttle of so many requests a second, by a clock of nanoseconds. */
  Throttle(int rate, LongSupplier clock) {
    this.rate = rate;
    this.clock = clock;
  }

  /** A request's place, until it is closed. */
  final class Pass implements AutoCloseable {
    private int held;

    void hold(int more) {
      if (!bytes.tryAcquire(more)) {
        throw Refusal.busy("the requests under way hold " + BYTES + " bytes; try again");
      }
      held += more;
    }

    @Override
    public void close() {
      bytes.release(held);
      requests.release();
    }
  }

  Pass admit(String client) {
    charge(client);
    if (!requests.tryAcquire()) {
      throw Refusal.busy(REQUESTS + " requests are under way; try again");
    }
    return new Pass();
  }

  private synchronized void charge(String client) {
    long now = clock.getAsLong();
    long ahead = Math.max(0, spent.getOrDefault(client, now) - now) + SECOND / rate;
    if (ahead > BURST) {
      throw Refusal.busy("Slowdown: at most " + rate + " requests a second from one address");
    }
    spent.put(client, now + ahead);
    if (spent.size() > CLIENTS) {
      spent.remove(spent.keySet().iterator().next());
    }
  }
}
