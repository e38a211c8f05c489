package dev.wataru.lab.bench;

import java.util.List;
import java.util.stream.IntStream;

/** Samples of a list. */
final class Spread {
  private Spread() {}

  /** Up to a number of items, at equal distances. */
  static <T> List<T> evenly(List<T> all, int most) {
    int count = Math.min(most, all.size());
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
        .toList();
  }
}
