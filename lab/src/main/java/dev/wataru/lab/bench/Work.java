package dev.wataru.lab.bench;

import dev.wataru.api.Budget;
import java.time.Duration;

/** What our engine may spend on one item of a benchmark. */
final class Work {
  /** About half a minute, which is three times what ACE is given. */
  private static final long UNITS = 30_000_000;

  private Work() {}

  static Budget budget() {
    return Budget.of(UNITS, Duration.ofMinutes(10));
  }
}
