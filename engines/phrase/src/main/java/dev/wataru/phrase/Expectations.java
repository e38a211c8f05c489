package dev.wataru.phrase;

import dev.wataru.statistics.Vocabulary;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A discriminative word lexicon (Mauser et al. 2009): for each frequent target word, a logistic
 * regression on the words and word pairs of the whole source. It sees what no phrase can, such as a
 * question, a negation or a tense that the source marks far away. Thread-safe.
 *
 * @param cues the source's words and pairs of words that have weights
 * @param outcomes the target words that are predicted, and those that may open a sentence
 * @param weights for each cue and outcome, in steps of {@link #STEP}
 */
record Expectations(Vocabulary cues, Vocabulary outcomes, ByteBuffer weights) {
  static final float STEP = 1f / 24;

  private static final String EDGE = "\t";

  /** The outcome that any word negates the target. */
  private static final String NEGATED = EDGE + EDGE;

  /** No word counts for more than this, either way. */
  private static final float FURTHEST = 8;

  static Collection<String> cuesOf(List<String> source) {
    Set<String> found = new LinkedHashSet<>(List.of(EDGE));
    String before = "";
    for (String word : source) {
      found.add(word);
      found.add(before + EDGE + word);
      before = word;
    }
    found.add(before + EDGE);
    return found;
  }

  static Collection<String> outcomesOf(List<String> target) {
    List<String> found = new ArrayList<>(new LinkedHashSet<>(target));
    target.stream().limit(1).forEach(first -> found.add(EDGE + first));
    if (Negation.isSaid(target)) {
      found.add(NEGATED);
    }
    return found;
  }

  /** What the translation of a sentence is expected to hold. */
  Odds of(List<String> source) {
    float[] logOdds = new float[outcomes.size()];
    byte[] row = new byte[logOdds.length];
    for (String cue : cuesOf(source)) {
      int id = cues.id(cue);
      if (id >= 0) {
        weights.get(id * row.length, row);
        for (int i = 0; i < row.length; i++) {
          logOdds[i] += STEP * row[i];
        }
      }
    }
    return new Odds(outcomes, logOdds);
  }

  /** For each outcome, how much its log-odds in one sentence exceed those in any. */
  record Odds(Vocabulary outcomes, float[] values) {
    double of(String word) {
      int id = outcomes.id(word);
      return id < 0 ? 0 : Math.max(-FURTHEST, Math.min(FURTHEST, values[id]));
    }

    /** The sum for some words, each counted once. */
    double of(List<String> words) {
      Set<String> seen = new HashSet<>();
      double sum = 0;
      for (String word : words) {
        sum += seen.add(word) ? of(word) : 0;
      }
      return sum;
    }

    double ofNegation() {
      return of(NEGATED);
    }

    double ofOpening(List<String> words) {
      return words.isEmpty() ? 0 : of(EDGE + words.get(0));
    }
  }
}
