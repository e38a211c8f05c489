package dev.wataru.phrase;

import dev.wataru.statistics.WordLinks;
import java.util.List;

/**
 * A translation of some source words. Scores are natural logarithms.
 *
 * @param links bit {@code MAX_WORDS * i + j} links source word i and target word j
 * @param scores the four of {@link #SCORES}, then the six of {@link #TURNS}
 * @param count how often it was seen; 0 if that is not known
 */
record Phrase(List<String> target, long links, float[] scores, int count) {
  /** The most words on either side. */
  static final int MAX_WORDS = 8;

  /**
   * In the order of Moses: p(source|target), its lexical weight, p(target|source) and its weight.
   */
  static final int SCORES = 4;

  /** Going straight on, swapping and jumping: after the previous phrase, then before the next. */
  static final int TURNS = 6;

  static final int STRAIGHT = 0;
  static final int SWAP = 1;
  static final int JUMP = 2;

  /** The turns of a phrase that nothing is known of. */
  private static final double[] USUAL_TURNS = {0.7, 0.05, 0.25};

  /** Scores for a phrase with one log-probability for all four, and the usual turns. */
  static float[] flat(double score) {
    float[] scores = new float[SCORES + TURNS];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = (float) (i < SCORES ? score : StrictMath.log(usualTurn(i - SCORES)));
    }
    return scores;
  }

  static double usualTurn(int turn) {
    return USUAL_TURNS[turn % USUAL_TURNS.length];
  }

  /** A translation of one word, to which all its words are linked. */
  static Phrase ofWord(List<String> target, double score) {
    return new Phrase(target, (1L << Math.min(MAX_WORDS, target.size())) - 1, flat(score), 1);
  }

  static long link(int source, int target) {
    return 1L << (MAX_WORDS * source + target);
  }

  /** The words of a long glossary term beyond the last bit share that one. */
  boolean links(int source, int targetWord) {
    return (links & link(source, Math.min(targetWord, MAX_WORDS - 1))) != 0;
  }

  WordLinks wordLinks(int sourceWords) {
    return WordLinks.of(sourceWords, target.size(), this::links);
  }

  /** By which the best translations of a phrase are kept, before any weights are known. */
  double merit() {
    return 0.5 * scores[0] + 0.2 * scores[1] + scores[2] + 0.2 * scores[3];
  }
}
