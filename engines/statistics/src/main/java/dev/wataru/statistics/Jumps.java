package dev.wataru.statistics;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Where the next link lands, given the last: the transitions of the alignment HMM (Vogel et al.
 * 1996). The first and the last jump of a sentence have weights of their own.
 */
final class Jumps {
  /** Jumps of this length or more share a weight. */
  private static final int FAR = 9;

  private static final int KIND = 2 * FAR + 1;
  static final int BUCKETS = 3 * KIND;

  /** The share of each distribution that is spread evenly. */
  private static final double SMOOTHING = 0.3;

  private final double[] weights = new double[BUCKETS];
  private final AtomicReferenceArray<double @Nullable []> byLength =
      new AtomicReferenceArray<>(WordAligner.MAX_WORDS + 1);

  Jumps(long[] counts) {
    for (int kind = 0; kind < BUCKETS; kind += KIND) {
      double total = KIND + Arrays.stream(counts, kind, kind + KIND).sum();
      for (int bucket = kind; bucket < kind + KIND; bucket++) {
        weights[bucket] = (counts[bucket] + 1) / total;
      }
    }
  }

  /** Words stand at 1 to {@code length}; a sentence starts from 0 and ends after them. */
  static int bucket(int from, int to, int length) {
    int kind = to > length ? 2 : from == 0 ? 1 : 0;
    return kind * KIND + FAR + Math.max(-FAR, Math.min(FAR, to - from));
  }

  /** The probabilities in a sentence, at {@code from * (length + 2) + to}. */
  double[] matrix(int length) {
    double[] matrix = byLength.get(length);
    if (matrix == null) {
      matrix = new double[(length + 1) * (length + 2)];
      for (int from = 0; from <= length; from++) {
        fill(matrix, from, length);
      }
      byLength.set(length, matrix);
    }
    return matrix;
  }

  private void fill(double[] matrix, int from, int length) {
    int row = from * (length + 2);
    double total = 0;
    for (int to = 1; to <= length; to++) {
      int sharers = to - from >= FAR ? length - from - FAR + 1 : from - to >= FAR ? from - FAR : 1;
      matrix[row + to] = weights[bucket(from, to, length)] / sharers;
      total += matrix[row + to];
    }
    for (int to = 1; to <= length; to++) {
      matrix[row + to] = (1 - SMOOTHING) * matrix[row + to] / total + SMOOTHING / length;
    }
    double last = weights[bucket(from, length + 1, length)] / Math.max(1, length + 2 - from - FAR);
    matrix[row + length + 1] = (1 - SMOOTHING) * last + SMOOTHING / length;
  }
}
