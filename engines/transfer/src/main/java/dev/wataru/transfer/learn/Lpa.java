package dev.wataru.transfer.learn;

import dev.wataru.semantics.graph.Graph;
import dev.wataru.semantics.graph.Subgraph;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Subgraph pairs from aligned predicates (Goodman 2018, sections 6.1 and 9.6). With a table of
 * phrases, those are projected on the graphs. With the links of EM, each connected set of source
 * nodes is paired with the target nodes that only it is linked with, so the two need not be
 * adjacent.
 */
final class Lpa {
  static final int MIN_COUNT = 2;
  static final double MIN_FORWARD = 0.1;

  private final List<Example> examples;
  private final int order;

  /** Finds the target sets that translate a source subgraph. */
  private interface Projection {
    Collection<Long> targets(Example example, Subgraph source);
  }

  Lpa(List<Example> examples, int order) {
    this.examples = examples;
    this.order = order;
  }

  List<SubgraphPair> byLinks() {
    return pairs(Lpa::linked);
  }

  List<SubgraphPair> byPhrases(List<PhrasePair> table) {
    Map<List<String>, List<PhrasePair>> bySource =
        table.stream()
            .filter(pair -> pair.count() >= MIN_COUNT && pair.forward() >= MIN_FORWARD)
            .collect(Collectors.groupingBy(pair -> pair.source().stream().sorted().toList()));
    return pairs(
        (example, source) ->
            bySource
                .getOrDefault(
                    example.source().tokens(source.nodes()).stream().sorted().toList(), List.of())
                .stream()
                .flatMap(
                    pair ->
                        example
                            .target()
                            .graph()
                            .setsOf(pair.target(), example.target().optional())
                            .stream())
                .distinct()
                .toList());
  }

  private static List<Long> linked(Example example, Subgraph source) {
    Example.Half to = example.target();
    long set = example.linked(source.nodes()) & to.words();
    if (set == 0 || (example.linked(example.source().words() & ~source.nodes()) & set) != 0) {
      return List.of();
    }
    Graph graph = to.graph();
    long unlinked = to.words() & ~example.linked(example.source().graph().where(node -> true));
    long whole = graph.completed(set, to.optional());
    if (!graph.isConnected(whole)) {
      whole = graph.completed(whole, unlinked);
    }
    // An unlinked preposition belongs to the head if it marks an argument of the source: wait for.
    long arguments = 0;
    for (int node : Graph.members(source.nodes())) {
      arguments |= example.linked(source.graph().arguments(node) & ~source.nodes());
    }
    for (int node : Graph.members(unlinked & graph.neighbours(whole) & ~whole)) {
      if ((graph.arguments(node) & whole) != 0
          && (graph.arguments(node) & arguments & ~whole) != 0) {
        return List.of(whole | Graph.bit(node));
      }
    }
    return List.of(whole);
  }

  /** Counts in one pass, and keeps occurrences in a second, when it is known which are wanted. */
  private List<SubgraphPair> pairs(Projection projection) {
    Tally sources = new Tally();
    Tally paired = new Tally();
    Tally pairs = new Tally();
    for (Example example : examples) {
      for (Subgraph source : sourcesOf(example)) {
        long key = Tally.key(source.penman());
        sources.add(key);
        for (Subgraph target : targetsOf(example, source, projection)) {
          paired.add(key);
          pairs.add(31 * key + Tally.key(target.penman()));
        }
      }
    }
    Map<Long, SubgraphPair> kept = new LinkedHashMap<>();
    for (Example example : examples) {
      for (Subgraph source : sourcesOf(example)) {
        long key = Tally.key(source.penman());
        if (paired.count(key) < MIN_COUNT) {
          continue;
        }
        for (Subgraph target : targetsOf(example, source, projection)) {
          long pair = 31 * key + Tally.key(target.penman());
          int count = pairs.count(pair);
          if (count >= MIN_COUNT && count >= MIN_FORWARD * paired.count(key)) {
            List<SubgraphPair.Occurrence> sample =
                kept.computeIfAbsent(
                        pair,
                        fresh -> new SubgraphPair(new ArrayList<>(), count, sources.count(key)))
                    .occurrences();
            if (sample.size() < SubgraphPair.SAMPLE) {
              sample.add(new SubgraphPair.Occurrence(example, source, target));
            }
          }
        }
      }
    }
    return List.copyOf(kept.values());
  }

  private List<Subgraph> sourcesOf(Example example) {
    Example.Half half = example.source();
    List<Subgraph> found = new ArrayList<>();
    half.graph()
        .connectedSets(
            order,
            half.words() | half.optional(),
            set -> {
              if ((set & example.open()) != 0) {
                half.subgraph(set).ifPresent(found::add);
              }
            });
    return found;
  }

  private List<Subgraph> targetsOf(Example example, Subgraph source, Projection projection) {
    List<Subgraph> found = new ArrayList<>(1);
    for (long set : projection.targets(example, source)) {
      if (Long.bitCount(set) <= order) {
        example
            .target()
            .subgraph(set)
            .filter(target -> SubgraphPair.areAlike(source, target))
            .ifPresent(found::add);
      }
    }
    return found;
  }
}
