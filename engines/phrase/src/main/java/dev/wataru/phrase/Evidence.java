package dev.wataru.phrase;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scores any translation of one sentence, however it was made. Not thread-safe. */
final class Evidence {
  /** 1 for a translation that has clearly lost its sentence's negation, or made one up. */
  static final String REVERSED = "phrase.reversed";

  private final Model model;
  private final Sentence sentence;
  private final Expectations.Odds odds;
  private final NgramVotes consensus;
  private final int[] source;
  private final boolean remembers;
  private final NgramVotes remembered = new NgramVotes();
  private final NgramVotes nearest = new NgramVotes();

  /**
   * For a target word, each source word's probability given it, and last its own given them all.
   */
  private final Map<String, float[]> columns = new HashMap<>();

  Evidence(
      Model model,
      Sentence sentence,
      Expectations.Odds odds,
      List<Match> matches,
      NgramVotes consensus) {
    this.odds = odds;
    this.sentence = sentence;
    this.consensus = consensus;
    this.model = model;
    this.source =
        sentence.words().stream()
            .mapToInt(word -> model.table().sources().id(word.form()))
            .toArray();
    this.remembers = !matches.isEmpty();
    for (Match match : matches) {
      double square = match.similarity() * match.similarity();
      remembered.add(match.example().target(), square / 2, (old, more) -> old + more - old * more);
      nearest.add(match.example().target(), square * square, Math::max);
    }
  }

  /**
   * The n-gram model, IBM model 1 in both directions, the expected words, negation, and the
   * likeness to the near matches and to the decoder's translations.
   */
  Map<String, Double> of(List<String> target) {
    double forward = 0;
    double[] sums = new double[source.length];
    Arrays.setAll(sums, i -> model.lexicon().sourceGivenTarget(source[i], Lexicon.NONE));
    for (String word : target) {
      float[] column = columns.computeIfAbsent(word, this::column);
      forward += column[source.length];
      Arrays.setAll(sums, i -> sums[i] + column[i]);
    }
    double backward = 0;
    for (double sum : sums) {
      backward += StrictMath.log(sum / (target.size() + 1));
    }
    Map<String, Double> features = new HashMap<>();
    features.put(Feature.LM.label(), model.lm().sentence(target));
    features.put(Feature.WORDS.label(), (double) target.size());
    features.put("phrase.lex-forward", forward);
    features.put("phrase.lex-backward", backward);
    features.put(Feature.EXPECTED.label(), odds.of(target));
    features.put("phrase.expected-opening", odds.ofOpening(target));
    features.put(
        Feature.LOST_NEGATION.label(), (double) sentence.negation().lost(sentence.words(), target));
    features.put(
        Feature.ADDED_NEGATION.label(),
        (double) sentence.negation().added(sentence.words(), target));
    if (sentence.negation().isReversed(target, odds.ofNegation())) {
      features.put(REVERSED, 1.0);
    }
    consensus.measure(target, "phrase.consensus", features);
    if (remembers) {
      remembered.measure(target, "phrase.remembered", features);
      nearest.measure(target, "phrase.nearest", features);
    }
    return features;
  }

  private float[] column(String word) {
    int target = model.table().targets().id(word);
    float[] column = new float[source.length + 1];
    double sum = model.lexicon().targetGivenSource(Lexicon.NONE, target);
    for (int i = 0; i < source.length; i++) {
      column[i] = model.lexicon().sourceGivenTarget(source[i], target);
      sum += model.lexicon().targetGivenSource(source[i], target);
    }
    column[source.length] = (float) StrictMath.log(sum / (source.length + 1));
    return column;
  }
}
