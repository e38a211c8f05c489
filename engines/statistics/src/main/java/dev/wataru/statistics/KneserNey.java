package dev.wataru.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates an interpolated modified Kneser-Ney model (Chen and Goodman 1998, section 3), with the
 * adjusted counts and the uniform floor of Heafield et al. (2013, section 3).
 */
final class KneserNey {
  /** For counts of 0, 1, 2 and more, where a corpus is too small to estimate them. */
  private static final double[] FALLBACK_DISCOUNTS = {0, 0.5, 1, 1.5};

  private final List<NgramLevel> levels = new ArrayList<>();
  private final List<int[]> counts = new ArrayList<>();

  /** For each n-gram, its index in the level below once its first word is dropped. */
  private final List<int[]> suffixes = new ArrayList<>();

  private KneserNey() {}

  /** The text holds all sentences, each between its two marks. */
  static List<NgramLevel> estimate(int[] text, int words, int order) {
    KneserNey model = new KneserNey();
    model.count(text, words, order);
    double[] lower = {1.0 / (words - 1)};
    for (int n = 0; n < order; n++) {
      lower = model.interpolate(n, lower);
    }
    model.levels.get(0).probabilities()[NgramModel.BEGIN] = Float.NEGATIVE_INFINITY;
    return model.levels;
  }

  private void count(int[] text, int words, int order) {
    levels.add(new NgramLevel(IntStream.range(0, words).asLongStream().toArray()));
    suffixes.add(new int[words]);
    int[] starting = text; // The index of the n-gram that starts at each place, or -1.
    for (int n = 1; n <= order; n++) {
      int[] adjusted = new int[levels.get(n - 1).size()];
      for (int at = 0; at < text.length; at++) {
        if (starting[at] >= 0 && (n == order || text[at] == NgramModel.BEGIN)) {
          adjusted[starting[at]]++;
        }
      }
      if (n < order) {
        starting = extend(text, starting, n);
        for (int suffix : suffixes.get(n)) {
          adjusted[suffix]++;
        }
      }
      counts.add(adjusted);
    }
    counts.get(0)[NgramModel.BEGIN] = 0;
  }

  /** Adds the level of the n-grams that are one word longer than {@code n}. */
  private int[] extend(int[] text, int[] starting, int n) {
    long[] keys = new long[text.length];
    int size = 0;
    for (int at = 0; at < text.length; at++) {
      if (starting[at] >= 0 && text[at + n - 1] != NgramModel.END) {
        keys[size++] = NgramLevel.key(starting[at], text[at + n]);
      }
    }
    Arrays.sort(keys, 0, size);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (distinct == 0 || keys[i] != keys[distinct - 1]) {
        keys[distinct++] = keys[i];
      }
    }
    NgramLevel level = new NgramLevel(Arrays.copyOf(keys, distinct));
    int[] suffix = new int[distinct];
    int[] longer = new int[text.length];
    for (int at = 0; at < text.length; at++) {
      longer[at] = -1;
      if (starting[at] >= 0 && text[at + n - 1] != NgramModel.END) {
        longer[at] = level.find(starting[at], text[at + n]);
        suffix[longer[at]] = starting[at + 1];
      }
    }
    levels.add(level);
    suffixes.add(suffix);
    return longer;
  }

  /**
   * Fills in a level's probabilities and its contexts' back-off weights, and returns the former.
   */
  private double[] interpolate(int n, double[] lower) {
    NgramLevel level = levels.get(n);
    int[] count = counts.get(n);
    int[] suffix = suffixes.get(n);
    double[] discounts = discounts(count);
    double[] probabilities = new double[level.size()];
    for (int from = 0, to = 0; from < level.size(); from = to) {
      long total = 0;
      double freed = 0;
      for (; to < level.size() && level.context(to) == level.context(from); to++) {
        total += count[to];
        freed += discounts[Math.min(3, count[to])];
      }
      double backoff = total == 0 ? 1 : freed / total;
      if (n > 0) {
        levels.get(n - 1).backoffs()[level.context(from)] = (float) Math.log(backoff);
      }
      for (int i = from; i < to; i++) {
        double own = (count[i] - discounts[Math.min(3, count[i])]) / Math.max(1, total);
        probabilities[i] = own + backoff * lower[suffix[i]];
        level.probabilities()[i] = (float) Math.log(probabilities[i]);
      }
    }
    return probabilities;
  }

  private static double[] discounts(int[] counts) {
    double[] having = new double[5];
    for (int count : counts) {
      if (count < having.length) {
        having[count]++;
      }
    }
    double y = having[1] / (having[1] + 2 * having[2]);
    double[] discounts = new double[4];
    for (int k = 1; k <= 3; k++) {
      discounts[k] = k - (k + 1) * y * having[k + 1] / having[k];
      if (!(discounts[k] > 0 && discounts[k] < k)) {
        return FALLBACK_DISCOUNTS;
      }
    }
    return discounts;
  }
}
