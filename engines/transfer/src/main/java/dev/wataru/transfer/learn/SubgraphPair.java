package dev.wataru.transfer.learn;

import dev.wataru.semantics.graph.Subgraph;
import java.util.List;

/**
 * Two subgraphs that seem to translate each other.
 *
 * @param occurrences the first few places where they were found
 * @param sourceCount how often the source occurs at all
 */
record SubgraphPair(List<SubgraphPair.Occurrence> occurrences, int count, int sourceCount) {
  /** Occurrences that are kept to vote on a rule's wiring. */
  static final int SAMPLE = 24;

  /** Goodman's limits on the order of a subgraph, and on the ratio of two. */
  static final int MAX_ORDER = 6;

  private static final int MAX_RATIO = 3;

  record Occurrence(Example example, Subgraph source, Subgraph target) {}

  Occurrence first() {
    return occurrences.get(0);
  }

  static boolean haveOneTopSort(Subgraph source, Subgraph target) {
    return source.sort(source.root()).equals(target.sort(target.root()));
  }

  static boolean areAlike(Subgraph source, Subgraph target) {
    return haveOneTopSort(source, target)
        && source.order() <= MAX_RATIO * target.order()
        && target.order() <= MAX_RATIO * source.order();
  }
}
