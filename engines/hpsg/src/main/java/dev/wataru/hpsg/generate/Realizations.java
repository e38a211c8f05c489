package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.chart.Remains;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The realizations of an MRS, best first. Each is unpacked when it is asked for, on the budget that
 * generation was given. Not thread-safe.
 */
public final class Realizations {
  private Supplier<Optional<Realization>> source;
  private String obstacle;
  private @Nullable Gap gap;
  private @Nullable Supplier<Remains> remains;

  /** The attempts that are left, should this one give nothing. */
  private Iterator<Supplier<Realizations>> wider = Collections.emptyIterator();

  Realizations(Supplier<Optional<Realization>> source, String obstacle) {
    this.source = source;
    this.obstacle = obstacle;
  }

  static Realizations none(String obstacle) {
    return new Realizations(Optional::empty, obstacle);
  }

  /** The realizations of the first attempt that has any. The first is made at once. */
  static <T> Realizations widening(List<T> attempts, Function<T, Realizations> attempt) {
    Realizations first = attempt.apply(attempts.get(0));
    first.wider =
        attempts.stream()
            .skip(1)
            .<Supplier<Realizations>>map(each -> () -> attempt.apply(each))
            .iterator();
    return first;
  }

  /**
   * The next best realization, or null at the end.
   *
   * @throws BudgetExceededException if the budget runs out
   * @throws TooLargeException if unpacking outgrows a limit of the engine
   */
  public @Nullable Realization next() {
    Optional<Realization> next = source.get();
    while (next.isEmpty() && wider.hasNext()) {
      Realizations attempt = wider.next().get();
      source = attempt.source;
      obstacle = attempt.obstacle;
      remains = attempt.remains;
      next = source.get();
    }
    wider = Collections.emptyIterator();
    return next.orElse(null);
  }

  /** Gives up the attempts after the first, which are wider and cost more. */
  public Realizations withoutRetry() {
    wider = Collections.emptyIterator();
    return this;
  }

  /** The next realizations, at most {@code limit} of them. */
  public List<Realization> take(int limit) {
    return Stream.generate(this::next).limit(limit).takeWhile(Objects::nonNull).toList();
  }

  Realizations lacking(Gap unexpressed) {
    gap = unexpressed;
    return this;
  }

  Realizations leaving(Supplier<Remains> chart) {
    remains = chart;
    return this;
  }

  /** The predications that nothing expresses, if that stood in the way. */
  public Optional<Gap> gap() {
    return Optional.ofNullable(gap);
  }

  /** What the latest chart holds, if it came to one. */
  public Optional<Remains> remains() {
    return Optional.ofNullable(remains).map(Supplier::get);
  }

  /** What stood in the way. It applies only if there proves to be no realization. */
  public String obstacle() {
    return obstacle;
  }
}
