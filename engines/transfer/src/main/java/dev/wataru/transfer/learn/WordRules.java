package dev.wataru.transfer.learn;

import dev.wataru.hpsg.words.Romaji;
import dev.wataru.semantics.Predicates;
import dev.wataru.statistics.Dictionary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Rules from pairs of words, looked up in both lexicons and fitted to templates (Nichols 2010,
 * sections 2.7.2 to 2.7.4). The pairs come from dictionaries and from a phrase table, whose counts
 * also order the dictionary's translations.
 */
final class WordRules {
  /** Nichols keeps a phrase whose five scores, one a constant 2.718, add up to 4. */
  private static final double MIN_SCORES = 4 - 2.718;

  private static final int BEST = 3;

  /** A translation with less than this share of the best one's weight is dropped. */
  private static final double MIN_SHARE = 0.1;

  /** What a dictionary's first gloss is worth in corpus counts, and how other marks scale that. */
  private static final double FIRST_GLOSS = 1;

  private static final double RARE_WORD = 0.3;
  private static final double OTHER_READING = 0.25;

  private final Lexemes source;
  private final Lexemes target;
  private final Templates templates;
  private final LearnSettings settings;
  private final Comparator<String> preference;
  private final Map<String, Map<String, Evidence>> byInput = new LinkedHashMap<>();

  private static final class Evidence {
    final Templates.Filled rule;
    final List<String> examples = new ArrayList<>(0);
    double prior;
    int count;
    boolean aligned;

    Evidence(Templates.Filled rule) {
      this.rule = rule;
    }

    double weight() {
      return prior + count;
    }
  }

  /**
   * Starts with no pairs.
   *
   * @param frequencies of the target's predicates, which choose among those of one word
   */
  WordRules(
      Lexemes source,
      Lexemes target,
      Templates templates,
      LearnSettings settings,
      Map<String, Integer> frequencies) {
    this.source = source;
    this.target = target;
    this.templates = templates;
    this.settings = settings;
    // A sense that is not a number may be a particle, which the words did not have.
    preference =
        Comparator.<String, Boolean>comparing(token -> token.matches("_[^_]+_v_\\D.*"))
            .thenComparingInt(token -> -frequencies.getOrDefault(token, 0))
            .thenComparing(token -> token);
  }

  void add(Dictionary dictionary) {
    for (Dictionary.Entry entry : dictionary.entries()) {
      List<String> spoken = entry.readings().stream().map(Romaji::ofKana).toList();
      for (int i = 0; i < entry.senses().size(); i++) {
        Dictionary.Sense sense = entry.senses().get(i);
        for (List<String> from : sources(entry.forms(sense).stream().map(List::of), false)) {
          double worth =
              FIRST_GLOSS
                  * (entry.common() ? 1 : RARE_WORD)
                  * (isSpoken(from, spoken) ? 1 : OTHER_READING);
          for (int j = 0; j < sense.glosses().size(); j++) {
            double prior = worth / (1 + 2 * i + j);
            for (Evidence each :
                evidence(from, templates.words(sense.glosses().get(j)), sense.tags(), false)) {
              each.prior = Math.max(each.prior, prior);
            }
          }
        }
      }
    }
  }

  /** Words of one spelling differ in sound, and a predicate's lemma may tell which one it is. */
  private static boolean isSpoken(List<String> tokens, List<String> sounds) {
    String lemmas =
        tokens.stream()
            .flatMap(token -> Predicates.split(token).stream())
            .map(Predicates.Parts::lemma)
            .collect(Collectors.joining());
    return sounds.stream().anyMatch(lemmas::equalsIgnoreCase);
  }

  void add(List<PhrasePair> table, IntFunction<String> ids) {
    for (PhrasePair pair : table) {
      for (List<String> from : sources(Stream.of(pair.source()), true)) {
        for (Evidence each : evidence(from, pair.target(), List.of(), true)) {
          each.count += pair.count();
          each.aligned |= pair.count() >= Lpa.MIN_COUNT && pair.scores() >= MIN_SCORES;
          pair.examples().stream()
              .limit(Proposal.EXAMPLES - each.examples.size())
              .forEach(n -> each.examples.add(ids.apply(n)));
        }
      }
    }
  }

  /** Each sequence of tokens that some phrases may be, and that a template takes. */
  private List<List<String>> sources(Stream<List<String>> phrases, boolean inflects) {
    return phrases
        .flatMap(words -> source.readings(words, inflects).stream())
        .flatMap(WordRules::product)
        .distinct()
        .filter(tokens -> !settings.source.dropped().test(tokens.get(0)))
        .filter(tokens -> tokens.size() > 1 || !settings.source.prefiltered().test(tokens.get(0)))
        .filter(templates::takes)
        .toList();
  }

  private static Stream<List<String>> product(List<List<String>> choices) {
    Stream<List<String>> all = Stream.of(List.of());
    for (List<String> choice : choices) {
      all =
          all.flatMap(
              start ->
                  choice.stream()
                      .map(next -> Stream.concat(start.stream(), Stream.of(next)).toList()));
    }
    return all;
  }

  private List<Evidence> evidence(
      List<String> from, List<String> words, List<String> tags, boolean inflects) {
    List<Evidence> found = new ArrayList<>();
    for (List<List<String>> reading : target.readings(words, inflects)) {
      List<List<String>> ranked =
          reading.stream().map(tokens -> tokens.stream().sorted(preference).toList()).toList();
      for (Templates.Filled rule : templates.fill(from, ranked, tags)) {
        found.add(
            byInput
                .computeIfAbsent(rule.input(), key -> new LinkedHashMap<>(4))
                .computeIfAbsent(rule.definition(), key -> new Evidence(rule)));
      }
    }
    return found;
  }

  /** For each source its best few translations, or only the best if the corpus never has it. */
  List<Proposal> rules() {
    boolean takesPhrases = settings.methods.contains(LearnSettings.Method.PHRASES);
    List<Proposal> rules = new ArrayList<>();
    for (Map<String, Evidence> group : byInput.values()) {
      int seen = group.values().stream().mapToInt(each -> each.count).sum();
      List<Evidence> kept =
          group.values().stream()
              .filter(each -> each.prior > 0 || (each.aligned && takesPhrases))
              .sorted(Comparator.comparingDouble(each -> -each.weight()))
              .limit(seen == 0 ? 1 : BEST)
              .toList();
      double total = seen + kept.stream().mapToDouble(each -> each.prior).sum() + FIRST_GLOSS;
      for (Evidence each : kept) {
        if (each.weight() >= MIN_SHARE * kept.get(0).weight()) {
          rules.add(
              new Proposal(
                  each.rule.source(),
                  each.rule.target(),
                  each.rule.input(),
                  each.rule.definition(),
                  each.prior > 0 ? LearnSettings.Method.DICTIONARY : LearnSettings.Method.PHRASES,
                  each.weight() / total,
                  each.count,
                  seen,
                  each.examples));
        }
      }
    }
    return rules;
  }
}
