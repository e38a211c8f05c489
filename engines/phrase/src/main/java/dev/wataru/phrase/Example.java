package dev.wataru.phrase;

import dev.wataru.statistics.WordLinks;
import java.util.Arrays;
import java.util.List;

/**
 * A sentence pair with its word links.
 *
 * @param origin what an explanation calls it
 */
record Example(String origin, List<String> source, List<String> target, WordLinks links) {
  /** This pair with its source words in another order, given as their present places. */
  Example reordered(int[] order) {
    return new Example(
        origin,
        Arrays.stream(order).mapToObj(source::get).toList(),
        target,
        WordLinks.of(source.size(), target.size(), (i, j) -> links.has(order[i], j)));
  }
}
