package dev.wataru.api;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The work that one stage may spend on one sentence. Work is counted, not timed, so results do not
 * depend on the machine's load. A unit is about one microsecond of a warm engine. A wall-clock cap
 * stands far behind the count. Not thread-safe.
 */
public final class Budget {
  /** Reading the clock costs as much as a cheap unit, so it is read once in this many. */
  private static final long CLOCK_INTERVAL = 4096;

  private final long limit;
  private final long deadline;
  private final @Nullable Budget parent;
  private long spent;
  private long nextClockCheck;

  private Budget(long limit, long deadline, @Nullable Budget parent) {
    this.limit = limit;
    this.deadline = deadline;
    this.parent = parent;
  }

  /** A budget of {@code units} whose clock starts now. */
  public static Budget of(long units, Duration cap) {
    return new Budget(units, System.nanoTime() + cap.toNanos(), null);
  }

  /** A budget that no real work exhausts. */
  public static Budget unlimited() {
    return of(Long.MAX_VALUE, Duration.ofDays(365));
  }

  /** A part of this budget, of at most {@code units}. What the part spends, this one spends too. */
  public Budget share(long units) {
    return new Budget(Math.min(units, remaining()), deadline, this);
  }

  /**
   * Records work.
   *
   * @throws BudgetExceededException if the count or the clock has run out
   */
  public void charge(long units) {
    for (Budget budget = this; budget != null; budget = budget.parent) {
      budget.spent += units;
    }
    if (spent > limit) {
      throw new BudgetExceededException(limit, true);
    }
    if (spent >= nextClockCheck) {
      if (System.nanoTime() - deadline > 0) {
        throw new BudgetExceededException(limit, false);
      }
      nextClockCheck = spent + CLOCK_INTERVAL;
    }
  }

  public long spent() {
    return spent;
  }

  public long remaining() {
    return Math.max(0, limit - spent);
  }
}
