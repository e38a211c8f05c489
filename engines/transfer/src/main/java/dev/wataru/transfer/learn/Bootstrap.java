package dev.wataru.transfer.learn;

import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Rules from what a partial transfer and the parse of its reference do not share (Nichols 2010,
 * section 2.7.5). Only a residue that fits exactly one template counts.
 */
final class Bootstrap {
  private final SemanticCorpus corpus;
  private final Templates templates;
  private final LearnSettings settings;

  /** The words that a learned rule takes, or that a transfer has been seen to translate. */
  private final Set<String> covered = new HashSet<>();

  Bootstrap(SemanticCorpus corpus, Templates templates, LearnSettings settings) {
    this.corpus = corpus;
    this.templates = templates;
    this.settings = settings;
  }

  /** New rules from the examples that have a word for which no rule so far is known. */
  List<Proposal> round(List<Proposal> known, Function<Mrs, Optional<Mrs>> transfer)
      throws IOException {
    known.stream()
        .filter(rule -> rule.source().size() == 1)
        .forEach(rule -> covered.add(settings.prefix + rule.source().get(0)));
    Map<Templates.Filled, List<String>> support = new LinkedHashMap<>();
    Map<String, Integer> totals = new HashMap<>();
    List<Example> all = corpus.examples();
    for (int from = 0; from < all.size(); from += ChunkCache.SIZE) {
      List<Example> batch =
          all.subList(from, Math.min(all.size(), from + ChunkCache.SIZE)).stream()
              .filter(each -> !covered.containsAll(openWords(each)))
              .toList();
      List<Optional<Mrs>> results =
          ChunkCache.inParallel(
              corpus.sourcesOf(batch),
              readings -> readings.stream().map(transfer).flatMap(Optional::stream).findFirst());
      for (int i = 0; i < batch.size(); i++) {
        Example example = batch.get(i);
        List<Templates.Filled> fits =
            results.get(i).map(result -> residue(example, result)).orElse(List.of());
        if (fits.size() == 1) {
          support.computeIfAbsent(fits.get(0), key -> new ArrayList<>()).add(example.id());
          totals.merge(fits.get(0).input(), 1, Integer::sum);
        }
      }
    }
    List<Proposal> rules = new ArrayList<>();
    support.forEach(
        (rule, ids) -> {
          int total = totals.getOrDefault(rule.input(), 1);
          if (3 * ids.size() > total
              && (ids.size() > 1 || rule.source().size() + rule.target().size() == 2)) {
            rules.add(
                new Proposal(
                    rule.source(),
                    rule.target(),
                    rule.input(),
                    rule.definition(),
                    LearnSettings.Method.BOOTSTRAP,
                    ids.size() / (total + 3.0),
                    ids.size(),
                    total,
                    ids.stream().limit(Proposal.EXAMPLES).toList()));
          }
        });
    return rules;
  }

  private static List<String> openWords(Example example) {
    return example.source().tokens(example.open() & ~example.source().prefiltered());
  }

  private List<Templates.Filled> residue(Example example, Mrs result) {
    Set<String> made =
        result.rels().stream()
            .map(ep -> Predicates.normalize(ep.predicate()))
            .collect(Collectors.toSet());
    openWords(example).stream().filter(word -> !made.contains(word)).forEach(covered::add);
    List<String> source =
        openWords(example).stream()
            .filter(made::contains)
            .map(token -> token.substring(settings.prefix.length()))
            .toList();
    Set<String> lemmas =
        made.stream()
            .flatMap(token -> Predicates.split(token).stream())
            .map(Predicates.Parts::lemma)
            .collect(Collectors.toSet());
    List<String> target =
        example.target().tokens(~example.target().prefiltered()).stream()
            .filter(
                token ->
                    Predicates.split(token)
                        .filter(
                            parts -> "nva".contains(parts.pos()) && !lemmas.contains(parts.lemma()))
                        .isPresent())
            .toList();
    return source.isEmpty() ? List.of() : templates.fill(source, target);
  }
}
