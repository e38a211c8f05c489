package dev.wataru.phrase;

import dev.wataru.api.Budget;
import dev.wataru.api.RuleStore;
import dev.wataru.phrase.Translation.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Translates one sentence in two passes. The decoder and the memory each offer candidates; a second
 * linear model, whose features need whole translations, ranks them all. One use, one thread.
 */
final class Translator {
  /** The orders of a sentence that the decoder chooses among. */
  static final int ORDERS = 12;

  private static final String SEARCH = "phrase.search";
  private static final String REPAIRED = "phrase.repaired";
  private static final String DISTANCE = "phrase.repair-distance";
  private static final String EXACT = "phrase.exact-match";

  /** Without tuning, the decoder decides, unless the memory has almost the very sentence. */
  static final Map<String, Double> STARTING_WEIGHTS =
      Map.of(SEARCH, 1.0, REPAIRED, 0.5, DISTANCE, -0.5, EXACT, 1.0);

  private static final int CANDIDATES = 60;

  /** A long sentence has fewer candidates, of about so many words in all. */
  private static final int CANDIDATE_WORDS = 2000;

  private static final int REPAIRED_MATCHES = 3;
  private static final double LEAST_SIMILARITY = 0.5;
  private static final int PART_BEAM = 8;
  private static final int PART_CANDIDATES = 5;

  /** The consensus weighs a candidate as if its score were this much of the n-gram model's. */
  private static final double CONSENSUS_SCALE = 0.4;

  private final Model model;
  private final PhraseSettings settings;
  private final double[] weights;
  private final Sentence sentence;
  private final Options options;
  private final Budget budget;
  private final Map<List<Word>, List<Translation>> parts = new HashMap<>();

  /**
   * A candidate of the second pass.
   *
   * @param match what it is a repair of; null if the decoder made it
   */
  record Offer(
      List<Piece> pieces, List<String> words, Map<String, Double> features, @Nullable Match match) {
    /** The source words that it leaves untranslated. */
    List<Word> gaps() {
      return pieces.stream()
          .filter(piece -> piece.origin().kind().isGap())
          .flatMap(piece -> piece.source().stream())
          .toList();
    }

    double score(Map<String, Double> weights) {
      double sum = 0;
      for (Map.Entry<String, Double> feature : features.entrySet()) {
        sum += feature.getValue() * weights.getOrDefault(feature.getKey(), 0.0);
      }
      return sum;
    }
  }

  Translator(
      Model model,
      RuleStore store,
      PhraseSettings settings,
      double[] weights,
      Sentence sentence,
      Budget budget) {
    this.model = model;
    this.settings = settings;
    this.weights = weights;
    this.sentence = sentence;
    this.budget = budget;
    this.options = new Options(model, store, weights, sentence, budget);
  }

  /** The decoder's best translations. The beam narrows if the budget would not last. */
  List<Translation> decode(List<Reorderer.Order> orders, int widest) {
    List<Word> words = sentence.words();
    List<Chart> charts =
        orders.stream().map(order -> options.chart(words, order, settings.distortion)).toList();
    long affordable =
        budget.remaining() / 2 / ((long) words.size() * Decoder.cost(settings.distortion));
    int beam = (int) Math.max(1, Math.min(widest, affordable));
    return BestPaths.of(
        new Decoder(model, weights, settings.distortion, true).search(charts, beam, budget),
        Math.min(CANDIDATES, 1 + CANDIDATE_WORDS / words.size()));
  }

  private List<Translation> decodePart(List<Word> words) {
    List<Chart> charts =
        model.reorderer().orders(words, 2).stream()
            .map(order -> options.chart(words, order, settings.distortion))
            .toList();
    return BestPaths.of(
        new Decoder(model, weights, settings.distortion, false).search(charts, PART_BEAM, budget),
        PART_CANDIDATES);
  }

  /** The decoder's translations and the repairs of the nearest matches, with their features. */
  List<Offer> offers(List<Translation> decoded, List<Match> matches) {
    Evidence evidence = evidence(decoded, matches);
    List<Offer> offers = new ArrayList<>();
    for (Translation translation : decoded) {
      Offer offer = offer(translation.pieces(), evidence, null);
      offer.features.put(SEARCH, translation.score() - decoded.get(0).score());
      offers.add(offer);
    }
    List<String> kept = options.kept(sentence.words());
    for (Match match :
        matches.stream()
            .limit(REPAIRED_MATCHES)
            .filter(each -> each.similarity() >= LEAST_SIMILARITY)
            .toList()) {
      Repair repair =
          new Repair(
              match,
              sentence.words(),
              model,
              weights[Feature.LM.ordinal()],
              words -> parts.computeIfAbsent(words, this::decodePart));
      for (Repair.Draft draft : repair.drafts()) {
        Offer offer = offer(draft.pieces(), evidence, match);
        offer.features.put(REPAIRED, 1.0);
        offer.features.put(DISTANCE, match.distance());
        offer.features.put(EXACT, match.differences().isEmpty() ? 1.0 : 0);
        offer.features.put("phrase.repair-similarity", match.similarity());
        offer.features.put("phrase.repair-score", draft.cost());
        offer.features.put("phrase.repair-ignored", draft.ignored());
        offer.features.put("phrase.repair-inserted", (double) draft.inserted());
        if (Options.repeats(kept, offer.words)) {
          offers.add(offer);
        }
      }
    }
    // BLEU counts a lost "not" as one word, so no tuned weight would keep it.
    List<Offer> faithful =
        offers.stream().filter(offer -> !offer.features.containsKey(Evidence.REVERSED)).toList();
    return faithful.isEmpty() ? offers : faithful;
  }

  private Offer offer(List<Piece> pieces, Evidence evidence, @Nullable Match match) {
    List<String> words = Translation.words(pieces);
    budget.charge(words.size());
    Map<String, Double> features = evidence.of(words);

    return new Offer(pieces, words, features, match);
  }

  Evidence evidence(List<Translation> decoded, List<Match> matches) {
    return new Evidence(model, sentence, options.odds(), matches, consensus(decoded));
  }

  /** How likely each n-gram is to be in the translation (Zens and Ney 2006). */
  private NgramVotes consensus(List<Translation> decoded) {
    double scale = CONSENSUS_SCALE / Math.max(0.01, weights[Feature.LM.ordinal()]);
    double top = decoded.get(0).score();
    double[] shares =
        decoded.stream()
            .mapToDouble(each -> StrictMath.exp(scale * (each.score() - top)))
            .toArray();
    double total = Arrays.stream(shares).sum();
    NgramVotes votes = new NgramVotes();
    for (int i = 0; i < shares.length; i++) {
      votes.add(decoded.get(i).words(), shares[i] / total, Double::sum);
    }
    return votes;
  }
}
