package dev.wataru.hpsg.generate;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The realizations of an MRS, best first. Each is unpacked when it is asked for, on the budget that
 * generation was given. Not thread-safe.
 */
public final class Realizations {
  private final Supplier<Optional<Realization>> source;
  private final String obstacle;

  Realizations(Supplier<Optional<Realization>> source, String obstacle) {
    this.source = source;
    this.obstacle = obstacle;
  }

  static Realizations none(String obstacle) {
    return new Realizations(Optional::empty, obstacle);
  }

  /**
   * The next best realization, or null at the end.
   *
   * @throws BudgetExceededException if the budget runs out
   * @throws TooLargeException if unpacking outgrows a limit of the engine
   */
  public @Nullable Realization next() {
    return source.get().orElse(null);
  }

  /** The next realizations, at most {@code limit} of them. */
  public List<Realization> take(int limit) {
    return Stream.generate(this::next).limit(limit).takeWhile(Objects::nonNull).toList();
  }

  /** What stood in the way. It applies only if there proves to be no realization. */
  public String obstacle() {
    return obstacle;
  }
}
