package dev.wataru.phrase;

import dev.wataru.statistics.LongIndex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;

/** Weights on the n-grams of some translations, by which another is measured against them. */
final class NgramVotes {
  private static final int ORDER = 4;

  private final LongIndex ngrams = new LongIndex();
  private double[] votes = new double[64];

  /** Gives each distinct n-gram of a translation a weight, combined with what it had. */
  void add(List<String> words, double weight, DoubleBinaryOperator combine) {
    BitSet seen = new BitSet();
    for (int from = 0; from < words.size(); from++) {
      long key = 0;
      for (int to = from; to < Math.min(words.size(), from + ORDER); to++) {
        key = extend(key, words.get(to));
        int ngram = ngrams.add(key);
        votes = ngram < votes.length ? votes : Arrays.copyOf(votes, 2 * ngram);
        if (!seen.get(ngram)) {
          seen.set(ngram);
          votes[ngram] = combine.applyAsDouble(votes[ngram], weight);
        }
      }
    }
  }

  /** Puts the votes for a translation's words and for its longer n-grams among some features. */
  void measure(List<String> words, String name, Map<String, Double> features) {
    double[] sums = new double[2];
    BitSet seen = new BitSet();
    for (int from = 0; from < words.size(); from++) {
      long key = 0;
      for (int to = from; to < Math.min(words.size(), from + ORDER); to++) {
        key = extend(key, words.get(to));
        int ngram = ngrams.find(key);
        if (ngram >= 0 && !seen.get(ngram)) {
          seen.set(ngram);
          sums[Math.min(1, to - from)] += votes[ngram];
        }
      }
    }
    features.put(name + "-words", sums[0]);
    features.put(name + "-ngrams", sums[1]);
  }

  private static long extend(long key, String word) {
    return (key + word.hashCode() + 1) * 0x9E3779B97F4A7C15L;
  }
}
