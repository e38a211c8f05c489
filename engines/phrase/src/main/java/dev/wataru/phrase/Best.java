package dev.wataru.phrase;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Chooses by score. */
final class Best {
  private Best() {}

  /** The items with the highest scores, best first, and of equals the earliest. */
  static <T> List<T> of(Stream<T> items, ToDoubleFunction<T> score, int most) {
    return items.sorted(Comparator.comparingDouble(score).reversed()).limit(most).toList();
  }
}
