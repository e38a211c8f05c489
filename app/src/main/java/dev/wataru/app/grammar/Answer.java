package dev.wataru.app.grammar;

import dev.wataru.hpsg.rank.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a grammar makes of one input. It is filled on a worker thread. */
final class Answer {
  final List<Result> results = new ArrayList<>();

  /** Why there is no result, or how the results came about. */
  final List<String> notes = new ArrayList<>();

  /** The limit that cut the search short. */
  @Nullable String limit;

  /** What is wrong with the input. */
  @Nullable String fault;

  private final int most;

  /**
   * A reading, a transferred MRS or a realization.
   *
   * @param root the root condition of a reading; else empty
   * @param surface the text of a realization; else empty
   */
  record Result(
      String mrs, @Nullable Derivation derivation, String root, String surface, double score) {}

  Answer(int most) {
    this.most = most;
  }

  /** Adds results from a source that ends with null, until there are as many as were asked for. */
  <T> void collect(Supplier<@Nullable T> source, Function<T, Result> convert) {
    while (results.size() < most) {
      T next = source.get();
      if (next == null) {
        return;
      }
      results.add(convert.apply(next));
    }
  }
}
