package dev.wataru.transfer.learn;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.graph.Graph;
import dev.wataru.semantics.graph.Subgraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Which variables of a subgraph pair are the same on both sides (Goodman 2018, section 7.3.2). The
 * thesis binds nodes by position and keeps the top's other arguments. Here the aligner's links vote
 * on both, so a rule can also switch arguments, or move one to a preposition. Nodes are known by
 * their place in the rooted traversal.
 */
final class Binding {
  /** For each target node, its source node, or -1. */
  final int[] nodes;

  /** For each argument of the target that lies outside it, that of the source. */
  final Map<Slot, Slot> arguments = new TreeMap<>();

  private final SubgraphPair pair;
  private final int[] sourceNodes;
  private final int[] targetNodes;
  private final int[][] nodeVotes;
  private final Map<Slot, Integer> sourceFilled = new TreeMap<>();
  private final Map<Slot, Integer> targetFilled = new TreeMap<>();
  private final Map<List<Slot>, Integer> argumentVotes = new HashMap<>();

  /** An argument position. */
  record Slot(int node, String role) implements Comparable<Slot> {
    @Override
    public int compareTo(Slot other) {
      return node == other.node ? role.compareTo(other.role) : Integer.compare(node, other.node);
    }
  }

  private record Choice(Slot source, Slot target, double score) {}

  /**
   * Binds a pair.
   *
   * @param roles those that an event hands on unless the links say otherwise
   */
  Binding(SubgraphPair pair, List<String> roles, boolean byPosition) {
    this.pair = pair;
    sourceNodes = pair.first().source().traversal();
    targetNodes = pair.first().target().traversal();
    nodeVotes = new int[sourceNodes.length][targetNodes.length];
    pair.occurrences().forEach(occurrence -> vote(occurrence, byPosition));
    nodes = new int[targetNodes.length];
    bindNodes(byPosition);
    bindArguments(roles);
  }

  private void vote(SubgraphPair.Occurrence occurrence, boolean byPosition) {
    int[] from = occurrence.source().traversal();
    int[] to = occurrence.target().traversal();
    Map<Slot, Integer> sourceArguments = outside(occurrence.source(), from);
    Map<Slot, Integer> targetArguments = outside(occurrence.target(), to);
    sourceArguments.keySet().forEach(slot -> sourceFilled.merge(slot, 1, Integer::sum));
    targetArguments.keySet().forEach(slot -> targetFilled.merge(slot, 1, Integer::sum));
    if (byPosition) {
      return;
    }
    long[] links = occurrence.example().links();
    for (int i = 0; i < from.length; i++) {
      for (int j = 0; j < to.length; j++) {
        nodeVotes[i][j] += Graph.has(links[from[i]], to[j]) ? 1 : 0;
      }
    }
    sourceArguments.forEach(
        (source, argument) ->
            targetArguments.forEach(
                (target, other) ->
                    argumentVotes.merge(
                        List.of(source, target),
                        Graph.has(links[argument], other) ? 1 : 0,
                        Integer::sum)));
  }

  /** The arguments that lead out of a subgraph, with their nodes. */
  private static Map<Slot, Integer> outside(Subgraph subgraph, int[] order) {
    Map<Slot, Integer> found = new TreeMap<>();
    for (Dmrs.Link link : subgraph.graph().links()) {
      if (Graph.has(subgraph.nodes(), link.from())
          && !Graph.has(subgraph.nodes(), link.to())
          && !link.role().equals(Dmrs.BARE_ROLE)) {
        found.put(new Slot(place(order, link.from()), link.role()), link.to());
      }
    }
    return found;
  }

  static int place(int[] order, int node) {
    return IntStream.range(0, order.length).filter(i -> order[i] == node).findFirst().orElse(-1);
  }

  /**
   * Top to top, then by links, then by position: with links only nouns, which have no tense to pass
   * on.
   */
  private void bindNodes(boolean byPosition) {
    Arrays.fill(nodes, -1);
    nodes[0] = 0;
    for (int j = 1; j < nodes.length; j++) {
      for (int i = 1; i < sourceNodes.length; i++) {
        if (canBind(i, j) && 2 * nodeVotes[i][j] > pair.occurrences().size()) {
          nodes[j] = i;
        }
      }
    }
    for (int j = 1; j < Math.min(nodes.length, sourceNodes.length); j++) {
      if (canBind(j, j) && (byPosition || !isEvent(j))) {
        nodes[j] = j;
      }
    }
  }

  private boolean canBind(int source, int target) {
    return nodes[target] < 0
        && place(nodes, source) < 0
        && pair.first()
            .source()
            .sort(sourceNodes[source])
            .equals(pair.first().target().sort(targetNodes[target]));
  }

  private boolean isEvent(int target) {
    return pair.first().target().sort(targetNodes[target]).equals("e");
  }

  private void bindArguments(List<String> roles) {
    List<Choice> choices = new ArrayList<>();
    Set<Slot> kept = new HashSet<>();
    for (int j = 0; j < nodes.length; j++) {
      for (String role : nodes[j] >= 0 && isEvent(j) ? roles : List.<String>of()) {
        Slot source = new Slot(nodes[j], role);
        Slot target = new Slot(j, role);
        if (isFree(pair.first().source(), sourceNodes, source)
            && isFree(pair.first().target(), targetNodes, target)) {
          // A role is kept unless another has clearly more votes.
          double score =
              sourceFilled.containsKey(source) ? 1.01 + 1.5 * votes(source, target) : 0.1;
          choices.add(new Choice(source, target, score));
          kept.add(source);
        }
      }
    }
    for (Slot source : sourceFilled.keySet()) {
      for (Slot target : targetFilled.keySet()) {
        boolean needed =
            !kept.contains(source)
                && isUsual(sourceFilled, source)
                && isUsual(targetFilled, target);
        if (needed || votes(source, target) >= 2) {
          choices.add(new Choice(source, target, votes(source, target) + (needed ? 0.6 : 0)));
        }
      }
    }
    choices.sort(Comparator.comparingDouble(choice -> -choice.score()));
    for (Choice choice : choices) {
      if (!arguments.containsValue(choice.source())) {
        arguments.putIfAbsent(choice.target(), choice.source());
      }
    }
  }

  private int votes(Slot source, Slot target) {
    return argumentVotes.getOrDefault(List.of(source, target), 0);
  }

  private static boolean isFree(Subgraph subgraph, int[] order, Slot slot) {
    return subgraph.links().stream()
        .noneMatch(link -> link.from() == order[slot.node()] && link.role().equals(slot.role()));
  }

  private boolean isUsual(Map<Slot, Integer> filled, Slot slot) {
    return 2 * filled.getOrDefault(slot, 0) > pair.occurrences().size();
  }

  /**
   * Whether the rule would usually keep all that the source has, and feed all that the target
   * needs.
   */
  boolean isWhole() {
    return sourceFilled.keySet().stream()
            .allMatch(slot -> !isUsual(sourceFilled, slot) || arguments.containsValue(slot))
        && targetFilled.keySet().stream()
            .allMatch(
                slot ->
                    slot.node() == 0
                        || !isEvent(slot.node())
                        || !isUsual(targetFilled, slot)
                        || arguments.containsKey(slot));
  }
}
