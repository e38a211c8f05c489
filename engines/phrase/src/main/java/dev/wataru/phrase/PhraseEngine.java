package dev.wataru.phrase;

import dev.wataru.api.Assessor;
import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Corrections;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.phrase.Translator.Offer;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Phrase-based translation as three stages. Parsing finds the words and their likeliest orders,
 * transfer looks up phrases and searches, and realization restores capitals and spacing.
 */
public final class PhraseEngine implements TakesTerms {
  /** With {@link #MAX_WORDS}, keeps a sentence within the default budgets at the narrowest beam. */
  private static final int MAX_CHARS = 20_000;

  private static final int MAX_WORDS = 3_000;

  /** Assessing decodes the sentence outside any budget, so its length is the bound. */
  private static final int MAX_ASSESSED_WORDS = 300;

  /** What finding a word's order and looking up the memory cost, in units of a budget. */
  private static final int ORDER_COST = 40;

  private static final int MEMORY_COST = 1000;

  private final PhraseSettings settings;
  private final Lazy<Model> model;
  private final Lazy<Weights> weights;
  private final Lazy<List<Memory>> memories;
  private final @Nullable Corrections corrections;

  PhraseEngine(
      PhraseSettings settings,
      Lazy<Model> model,
      Lazy<Weights> weights,
      Lazy<List<Memory>> memories,
      @Nullable Corrections corrections) {
    this.settings = settings;
    this.model = model;
    this.weights = weights;
    this.memories = memories;
    this.corrections = corrections;
  }

  private Sentence sentence(String text) {
    return Sentence.of(text, model.get().languages(), corrections);
  }

  private Translator translator(Sentence sentence, RuleStore rules, Budget budget) {
    return new Translator(
        model.get(), rules, settings, Feature.vector(weights.get().search()), sentence, budget);
  }

  private List<Match> matches(Sentence sentence) {
    return settings.memory ? Match.find(sentence.words(), memories.get(), model.get()) : List.of();
  }

  @Override
  public void open() {
    model.get();
    weights.get();
    if (settings.memory) {
      memories.get();
    }
  }

  @Override
  public Candidates parse(String text, FanOut fanOut, Budget budget) {
    if (model.get().table().sources().size() == 0) {
      return Listed.none("the phrase engine was trained on no sentences");
    } else if (text.length() > MAX_CHARS) {
      return Listed.none("the sentence has more than " + MAX_CHARS + " characters");
    }
    List<Word> words = sentence(text).words();
    if (words.isEmpty() || words.size() > MAX_WORDS) {
      return Listed.none(
          "the sentence has " + (words.isEmpty() ? "no" : "more than " + MAX_WORDS) + " words");
    }
    return Listed.of(
        () -> {
          budget.charge((long) ORDER_COST * words.size());
          List<Reorderer.Order> orders = model.get().reorderer().orders(words, Translator.ORDERS);
          return List.of(
              Envelopes.parse(PhraseEngineProvider.NAME, new Envelopes.Parse(text, orders), words));
        });
  }

  @Override
  public Candidates transfer(
      List<Candidate> parses, RuleStore rules, FanOut fanOut, Budget budget) {
    return Listed.of(
        () ->
            parses.stream()
                .flatMap(parse -> hypotheses(parse, rules, fanOut.transfers(), budget).stream())
                .toList());
  }

  private List<Candidate> hypotheses(
      Candidate candidate, RuleStore rules, int most, Budget budget) {
    Envelopes.Parse parse = Envelopes.read(candidate);
    Sentence sentence = sentence(parse.sentence());
    budget.charge(settings.memory ? MEMORY_COST : 0);
    List<Match> matches = matches(sentence);
    Translator translator = translator(sentence, rules, budget);
    List<Translation> decoded = translator.decode(parse.orders(), settings.beam);
    Map<String, Double> ranking =
        settings.memory ? weights.get().withMemory() : weights.get().withoutMemory();
    record Ranked(Offer offer, double score) {}
    Set<List<String>> seen = new HashSet<>(Set.of(List.of()));
    List<Ranked> ranked =
        new ArrayList<>(
            Best.of(
                translator.offers(decoded, matches).stream()
                    .map(offer -> new Ranked(offer, offer.score(ranking))),
                Ranked::score,
                Integer.MAX_VALUE));
    ranked.removeIf(each -> !seen.add(each.offer.words()));
    ranked.sort(Comparator.comparing(each -> !each.offer.gaps().isEmpty()));
    List<Candidate> hypotheses = new ArrayList<>();
    for (int rank = 0; rank < Math.min(most, ranked.size()); rank++) {
      Offer offer = ranked.get(rank).offer;
      double rival = ranked.get(rank > 0 ? 0 : Math.min(1, ranked.size() - 1)).score;
      Map<String, Double> features = doubts(offer, sentence, matches);
      features.put("phrase.score", ranked.get(rank).score - ranked.get(0).score);
      features.put("phrase.margin", ranked.get(rank).score - rival);
      features.put("phrase.search-per-word", decoded.get(0).score() / sentence.words().size());
      List<Integer> path = Stream.concat(candidate.path().stream(), Stream.of(rank)).toList();
      hypotheses.add(Envelopes.hypothesis(path, offer, features, matches));
    }
    return hypotheses;
  }

  /** What tells how far a translation can be trusted. */
  private static Map<String, Double> doubts(Offer offer, Sentence sentence, List<Match> matches) {
    Map<String, Double> features = new HashMap<>(offer.features());
    List<Translation.Piece> pieces = offer.pieces();
    long made =
        pieces.stream().filter(piece -> piece.origin().kind() != Option.Kind.MEMORY).count();
    features.put(
        "phrase.unknown",
        (double) pieces.stream().filter(piece -> piece.origin().kind().isGuess()).count());
    features.put("phrase.pieces-per-word", (double) made / sentence.words().size());
    features.put("phrase.match", matches.isEmpty() ? 0 : matches.get(0).similarity());
    features.put(
        "phrase.consensus",
        offer.features().getOrDefault("phrase.consensus-ngrams", 0.0) / (3 * offer.words().size()));
    if (!sentence.terms().isEmpty()) {
      features.put(Candidate.CORRECTIONS, (double) sentence.terms().size());
    }
    return features;
  }

  @Override
  public Candidates realize(List<Candidate> hypotheses, FanOut fanOut, Budget budget) {
    return Listed.of(
        () ->
            hypotheses.stream()
                .map(each -> Envelopes.realization(each, model.get().languages()))
                .toList());
  }

  @Override
  public Assessor assessor(String text, RuleStore rules) {
    Model trained = model.get();
    Sentence sentence = sentence(text.length() > MAX_CHARS ? "" : text);
    List<Word> words = sentence.words();
    if (words.isEmpty()
        || words.size() > MAX_ASSESSED_WORDS
        || trained.table().sources().size() == 0) {
      return Assessor.NONE;
    }
    Lazy<Evidence> evidence =
        new Lazy<>(
            () -> {
              Translator translator = translator(sentence, rules, Budget.unlimited());
              return translator.evidence(
                  translator.decode(
                      trained.reorderer().orders(words, Translator.ORDERS), settings.beam),
                  matches(sentence));
            });
    // Its own realizations have these features already.
    return realization ->
        realization.features().containsKey(Feature.LM.label())
            ? Map.of()
            : evidence
                .get()
                .of(trained.targetWords(Objects.requireNonNullElse(realization.text(), "")));
  }

  /** Writes the phrase table and the reordering table in the format of Moses. */
  public void writeTables(RuleStore rules, Writer phrases, Writer reordering) throws IOException {
    MosesTable.write(model.get().table(), rules, phrases, reordering);
  }

  /** Writes the target's n-gram model in the ARPA format. */
  public void writeLanguageModel(Writer out) throws IOException {
    model.get().lm().writeArpa(out);
  }

  @Override
  public Engine with(Corrections added) {
    Lazy<List<Memory>> more =
        new Lazy<>(
            () ->
                Stream.concat(
                        Stream.of(ApprovedMemory.of(added.approved(), model.get())),
                        memories.get().stream())
                    .toList());
    return new PhraseEngine(settings, model, weights, more, added);
  }
}
