package dev.wataru.transfer.learn;

import dev.wataru.semantics.Dmrs;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes rules of the subgraph pairs that a configuration takes. */
final class GraphRules {
  private final LearnSettings settings;
  private final List<String> roles;

  GraphRules(List<Example> examples, LearnSettings settings) {
    this.settings = settings;
    // The transfer grammar is sure to have the roles that its own results have.
    roles =
        examples.stream()
            .flatMap(example -> example.source().graph().links().stream())
            .map(Dmrs.Link::role)
            .distinct()
            .filter(role -> role.matches("ARG[1-3]"))
            .sorted()
            .toList();
  }

  List<Proposal> of(List<SubgraphPair> pairs, LearnSettings.Method method) {
    Map<String, Set<String>> singles = new HashMap<>();
    for (SubgraphPair pair : pairs) {
      if (pair.first().source().order() == 1) {
        singles
            .computeIfAbsent(sources(pair, -1L).get(0), key -> new HashSet<>())
            .addAll(targets(pair));
      }
    }
    List<SubgraphPair> taken =
        pairs.stream()
            .filter(
                pair -> settings.configuration.takes(pair.first().source(), pair.first().target()))
            .filter(pair -> !losesContent(pair, singles))
            .toList();
    return ChunkCache.inParallel(
            taken,
            pair -> PairRule.write(pair, settings, roles).map(text -> proposal(pair, text, method)))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * Whether the target only says what some of the source's content words say alone: 小さい犬, "dog".
   */
  private static boolean losesContent(SubgraphPair pair, Map<String, Set<String>> singles) {
    List<String> content = sources(pair, ~pair.first().example().source().prefiltered());
    List<String> targets = targets(pair);
    Set<String> said = new HashSet<>();
    boolean silent = false;
    for (String word : sources(pair, -1L)) {
      Set<String> own = singles.getOrDefault(word, Set.of(word));
      said.addAll(own);
      silent |= content.contains(word) && Collections.disjoint(own, targets);
    }
    return pair.first().source().order() > 1 && silent && said.containsAll(targets);
  }

  private static List<String> sources(SubgraphPair pair, long among) {
    return pair.first().example().source().tokens(pair.first().source().nodes() & among);
  }

  private static List<String> targets(SubgraphPair pair) {
    return pair.first().example().target().tokens(pair.first().target().nodes());
  }

  private Proposal proposal(SubgraphPair pair, String definition, LearnSettings.Method method) {
    return new Proposal(
        sources(pair, -1L).stream()
            .map(
                token ->
                    settings.isUntranslated(token)
                        ? token.substring(settings.prefix.length())
                        : token)
            .toList(),
        targets(pair),
        pair.first().source().penman(),
        definition,
        method,
        Math.min(1, (pair.count() - 0.5) / (pair.sourceCount() + 0.5)),
        pair.count(),
        pair.sourceCount(),
        pair.occurrences().stream()
            .map(each -> each.example().id())
            .distinct()
            .limit(Proposal.EXAMPLES)
            .toList());
  }
}
