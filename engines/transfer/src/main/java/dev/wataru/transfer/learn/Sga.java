package dev.wataru.transfer.learn;

import dev.wataru.semantics.graph.Subgraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Subgraph pairs by co-occurrence (Goodman 2018, sections 6.2 and 9.7). Every subgraph to a depth
 * is paired with every one of the translation. The pairs are too many to hold, so they are counted
 * for one source at a time, from the list of its examples.
 */
final class Sga {
  private static final int DEPTH = 3;
  private static final double MIN_PHI_SINGLE = 0.01;
  private static final double MIN_PHI_MULTIPLE = 0.1;
  private static final int BEST = 5;

  private final List<Example> examples;
  private final Enumeration sources = new Enumeration();
  private final Enumeration targets = new Enumeration();

  /** The distinct subgraphs of one side of each example. */
  private static final class Enumeration {
    final Tally numbers = new Tally();
    final List<int[]> ids = new ArrayList<>();
    final List<Subgraph[]> subgraphs = new ArrayList<>();

    void add(Example.Half half, long needed) {
      Map<Long, Subgraph> distinct = new LinkedHashMap<>();
      for (Subgraph subgraph :
          half.graph().subgraphsToDepth(DEPTH, half.words() | half.optional())) {
        if (subgraph.order() <= SubgraphPair.MAX_ORDER
            && (subgraph.nodes() & needed) != 0
            && half.passes(subgraph)) {
          distinct.putIfAbsent(Tally.key(subgraph.penman()), subgraph);
        }
      }
      ids.add(distinct.keySet().stream().mapToInt(numbers::add).toArray());
      subgraphs.add(distinct.values().toArray(Subgraph[]::new));
    }

    Subgraph find(int example, int id) {
      int[] own = ids.get(example);
      int at = 0;
      while (at < own.length && own[at] != id) {
        at++;
      }
      return subgraphs.get(example)[at];
    }
  }

  /** A pair that passed the phi-squared filter. */
  private record Found(int source, int target, int count, List<Integer> examples) {}

  Sga(List<Example> examples) {
    this.examples = examples;
    for (Example example : examples) {
      sources.add(example.source(), example.open());
      targets.add(example.target(), example.target().words());
    }
  }

  List<SubgraphPair> pairs() {
    long[] sourcePairs = new long[sources.numbers.size()];
    long[] targetPairs = new long[targets.numbers.size()];
    int[][] examplesOf = new int[sourcePairs.length][];
    Arrays.setAll(examplesOf, id -> new int[sources.numbers.countAt(id)]);
    int[] filled = new int[sourcePairs.length];
    long total = 0;
    for (int n = 0; n < examples.size(); n++) {
      for (int i = 0; i < sources.ids.get(n).length; i++) {
        int source = sources.ids.get(n)[i];
        examplesOf[source][filled[source]++] = n;
        for (int j = 0; j < targets.ids.get(n).length; j++) {
          if (SubgraphPair.haveOneTopSort(
              sources.subgraphs.get(n)[i], targets.subgraphs.get(n)[j])) {
            sourcePairs[source]++;
            targetPairs[targets.ids.get(n)[j]]++;
            total++;
          }
        }
      }
    }
    List<List<Found>> groups = new ArrayList<>();
    int[] targetTotals = new int[targetPairs.length];
    for (int source = 0; source < sourcePairs.length; source++) {
      List<Found> group =
          correlated(source, examplesOf[source], sourcePairs[source], targetPairs, total);
      group.forEach(found -> targetTotals[found.target()] += found.count());
      groups.add(group);
    }
    // The symmetric probability, without the factor that a group shares.
    Comparator<Found> likeliest =
        Comparator.comparingDouble(
            found -> -(double) found.count() * found.count() / targetTotals[found.target()]);
    return groups.stream()
        .flatMap(group -> group.stream().sorted(likeliest).limit(BEST))
        .map(this::pair)
        .toList();
  }

  private List<Found> correlated(
      int id, int[] own, long sourcePairs, long[] targetPairs, long total) {
    Subgraph source = sources.find(own[0], id);
    // Several words that were seen together once would only translate that sentence again.
    if (own.length == 1 && source.order() > 1) {
      return List.of();
    }
    Map<Integer, List<Integer>> together = new LinkedHashMap<>();
    for (int n : own) {
      for (int j = 0; j < targets.ids.get(n).length; j++) {
        if (SubgraphPair.haveOneTopSort(source, targets.subgraphs.get(n)[j])) {
          together.computeIfAbsent(targets.ids.get(n)[j], key -> new ArrayList<>(1)).add(n);
        }
      }
    }
    List<Found> group = new ArrayList<>();
    together.forEach(
        (target, shared) -> {
          int difference = Math.abs(source.order() - targets.find(shared.get(0), target).order());
          double weighted =
              phiSquared(shared.size(), sourcePairs, targetPairs[target], total) / (1 + difference);
          if (weighted >= (source.order() == 1 ? MIN_PHI_SINGLE : MIN_PHI_MULTIPLE)) {
            group.add(new Found(id, target, shared.size(), shared));
          }
        });
    return group;
  }

  /** Equation 6.4, from the count of a pair, of each of its sides, and of all pairs. */
  static double phiSquared(double both, double source, double target, double total) {
    double spread = source * target * (total - source) * (total - target);
    return spread == 0 ? 0 : Math.pow(both * total - source * target, 2) / spread;
  }

  private SubgraphPair pair(Found found) {
    return new SubgraphPair(
        found.examples().stream()
            .limit(SubgraphPair.SAMPLE)
            .map(
                n ->
                    new SubgraphPair.Occurrence(
                        examples.get(n),
                        sources.find(n, found.source()),
                        targets.find(n, found.target())))
            .toList(),
        found.count(),
        sources.numbers.countAt(found.source()));
  }
}
