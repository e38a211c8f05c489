package dev.wataru.api;

/** Work was cut short by its {@link Budget}. */
public final class BudgetExceededException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean repeatable;

  BudgetExceededException(long limit, boolean repeatable) {
    super(
        repeatable
            ? "the budget of " + limit + " work units is spent"
            : "the wall-clock cap was reached",
        null,
        false,
        false);
    this.repeatable = repeatable;
  }

  /** True if the count ran out, which happens on every run; false if the clock did. */
  public boolean repeatable() {
    return repeatable;
  }
}
