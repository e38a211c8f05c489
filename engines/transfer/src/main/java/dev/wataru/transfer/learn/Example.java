package dev.wataru.transfer.learn;

import dev.wataru.semantics.graph.Graph;
import dev.wataru.semantics.graph.Simplifications;
import dev.wataru.semantics.graph.Subgraph;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A sentence pair whose sides both parsed.
 *
 * @param row its place in the bitext
 * @param open the source's content words and names that are still to be translated
 * @param links for each source node, the target nodes that the aligner finds to translate it
 */
record Example(int row, String id, Half source, Half target, long open, long[] links) {
  /**
   * One side, with its nodes sorted by {@link LearnSettings.Classes}.
   *
   * @param words those that may be in a rule and are not optional; no quantifier is
   */
  record Half(Graph graph, long words, long optional, long prefiltered) {
    static Half of(Graph graph, LearnSettings.Classes classes) {
      long kept =
          graph.where(node -> node.sort() != null && !classes.dropped().test(node.predicate()));
      long optional = kept & graph.where(node -> classes.optional().test(node.predicate()));
      return new Half(
          graph,
          kept & ~optional,
          optional,
          graph.where(node -> classes.prefiltered().test(node.predicate())));
    }

    /** The subgraph on a set, if it has a root, and no prefiltered or optional node as a leaf. */
    Optional<Subgraph> subgraph(long set) {
      return graph.subgraph(set).filter(this::passes);
    }

    boolean passes(Subgraph subgraph) {
      for (int node : Graph.members(subgraph.nodes() & (prefiltered | optional))) {
        int joined = Long.bitCount(graph.neighbours(Graph.bit(node)) & subgraph.nodes());
        if (joined < (node == subgraph.root() ? 1 : 2)) {
          return false;
        }
      }
      return true;
    }

    /** The tokens of the words of a set, in surface order. */
    List<String> tokens(long set) {
      return tokens(Graph.members(set & words));
    }

    List<String> tokens(int[] nodes) {
      return Arrays.stream(nodes)
          .mapToObj(node -> Simplifications.token(graph.node(node)))
          .toList();
    }
  }

  /** The target nodes that are linked with some source nodes. */
  long linked(long set) {
    long found = 0;
    for (long left = set; left != 0; left &= left - 1) {
      found |= links[Long.numberOfTrailingZeros(left)];
    }
    return found;
  }
}
