package dev.wataru.hpsg.blame;

import dev.wataru.hpsg.chart.Phrase;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.grammar.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How the phrases of a chart fit together: side by side in parsing, in any order in generation. */
final class Pieces {
  private final Remains chart;
  private final boolean ordered;
  private final Map<BitSet, List<Phrase>> cells = new LinkedHashMap<>();
  private final Map<BitSet, Integer> distances = new HashMap<>();

  Pieces(Remains chart, boolean ordered) {
    this.chart = chart;
    this.ordered = ordered;
    chart
        .phrases()
        .forEach(each -> cells.computeIfAbsent(each.cover(), key -> new ArrayList<>()).add(each));
  }

  boolean isOrdered() {
    return ordered;
  }

  /** The phrases that could stand on the right of a cover, or else on its left. */
  List<Phrase> beside(BitSet cover, boolean right) {
    List<Phrase> found = new ArrayList<>();
    cells.forEach(
        (other, phrases) -> {
          if (ordered
              ? (right ? cover : other).length() == (right ? other : cover).nextSetBit(0)
              : !cover.intersects(other)) {
            found.addAll(phrases);
          }
        });
    return found;
  }

  /** What a rule would cover over some daughters; null if it may not apply to them. */
  @Nullable BitSet cover(Rule rule, List<Phrase> daughters) {
    BitSet cover = (BitSet) Objects.requireNonNull(chart.rules().get(rule)).clone();
    for (Phrase daughter : daughters) {
      if (cover.intersects(daughter.cover())) {
        return null;
      }
      cover.or(daughter.cover());
    }
    return ordered && rule.spanning && cover.cardinality() < chart.size() ? null : cover;
  }

  /** How many more phrases it takes to cover the input. */
  int distance(BitSet cover) {
    return distances.computeIfAbsent(cover, key -> around(key).size());
  }

  /**
   * Few phrases that cover as much as can be of what lies outside a cover, in the input's order.
   */
  List<Phrase> around(BitSet cover) {
    BitSet taken = (BitSet) cover.clone();
    List<Phrase> chosen = new ArrayList<>();
    List<BitSet> smallestFirst = new ArrayList<>(cells.keySet());
    for (int i = smallestFirst.size() - 1; i >= 0; i--) {
      BitSet other = smallestFirst.get(i);
      if (!other.isEmpty() && !other.intersects(taken)) {
        taken.or(other);
        chosen.add(
            Collections.min(
                cells.getOrDefault(other, List.of()), Comparator.comparingInt(Phrase::weight)));
      }
    }
    chosen.sort(Comparator.comparingInt(phrase -> phrase.cover().nextSetBit(0)));
    return chosen;
  }
}
