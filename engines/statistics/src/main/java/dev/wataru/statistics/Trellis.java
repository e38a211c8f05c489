package dev.wataru.statistics;

import java.util.Arrays;

/**
 * The posterior links of one sentence pair in one direction, in which each produced word comes from
 * one given word or from none. It is scratch space for one thread.
 */
final class Trellis {
  /** How likely a word is to come from no word, which leaves the HMM's place as it is. */
  private static final double UNLINKED = 0.2;

  private int given;
  private int produced;
  private double[] cells = {};
  private double[] linked = {};
  private double[] unlinked = {};
  private double[] scales = {};
  private double[] later = {};
  private double[] earlier = {};

  void reset(int givenWords, int producedWords) {
    given = givenWords;
    produced = producedWords;
    int size = (given + 1) * (produced + 1);
    if (cells.length < size) {
      cells = new double[size];
      linked = new double[size];
      unlinked = new double[size];
      scales = new double[size];
      later = new double[size];
      earlier = new double[size];
    }
  }

  /** Sets the probability that a given word, or none at -1, produces a word. */
  void set(int givenWord, int producedWord, double probability) {
    cells[producedWord * (given + 1) + givenWord + 1] = probability;
  }

  /** After inference, the posterior probability that it did. */
  double get(int givenWord, int producedWord) {
    return cells[producedWord * (given + 1) + givenWord + 1];
  }

  /** Infers with no regard to order: IBM model 1 (Brown et al. 1993, section 4.1). */
  void inferUnordered() {
    for (int row = 0; row < produced * (given + 1); row += given + 1) {
      double total = 0;
      for (int i = 0; i <= given; i++) {
        total += cells[row + i];
      }
      for (int i = 0; i <= given; i++) {
        cells[row + i] /= total;
      }
    }
  }

  /** Infers by the forward-backward algorithm, and adds the expected jumps to some counts. */
  void infer(Jumps jumps, double[] jumpCounts) {
    double[] matrix = jumps.matrix(given);
    int width = given + 1;
    forward(matrix);
    double total = 0;
    for (int k = 0; k < width; k++) {
      total += at(produced, k) * matrix[k * (width + 1) + width];
    }
    for (int k = 0; k < width; k++) {
      later[k] = matrix[k * (width + 1) + width] / total;
      jumpCounts[Jumps.bucket(k, width, given)] += at(produced, k) * later[k];
    }
    for (int j = produced - 1; j >= 0; j--) {
      int row = j * width;
      double stay = UNLINKED * cells[row] / scales[j];
      for (int i = 1; i < width; i++) {
        cells[row + i] *= (1 - UNLINKED) * later[i] / scales[j];
      }
      double none = 0;
      for (int k = 0; k < width; k++) {
        double here = at(j, k);
        double sum = stay * later[k];
        for (int i = 1; i < width; i++) {
          double onward = matrix[k * (width + 1) + i] * cells[row + i];
          sum += onward;
          jumpCounts[Jumps.bucket(k, i, given)] += here * onward;
        }
        earlier[k] = sum;
        none += unlinked[row + width + k] * later[k];
      }
      cells[row] = none;
      for (int i = 1; i < width; i++) {
        cells[row + i] = linked[row + width + i] * later[i];
      }
      System.arraycopy(earlier, 0, later, 0, width);
    }
  }

  /** The scaled probability of standing at a place after some words. */
  private double at(int words, int place) {
    return linked[words * (given + 1) + place] + unlinked[words * (given + 1) + place];
  }

  private void forward(double[] matrix) {
    int width = given + 1;
    Arrays.fill(linked, 0, width * (produced + 1), 0);
    Arrays.fill(unlinked, 0, width, 0);
    unlinked[0] = 1;
    for (int j = 0; j < produced; j++) {
      int row = j * width;
      int next = row + width;
      for (int k = 0; k < width; k++) {
        double here = at(j, k);
        unlinked[next + k] = here * UNLINKED * cells[row];
        for (int i = 1; i < width; i++) {
          linked[next + i] += here * matrix[k * (width + 1) + i];
        }
      }
      double total = 0;
      for (int i = 0; i < width; i++) {
        linked[next + i] *= (1 - UNLINKED) * cells[row + i];
        total += at(j + 1, i);
      }
      for (int i = 0; i < width; i++) {
        linked[next + i] /= total;
        unlinked[next + i] /= total;
      }
      scales[j] = total;
    }
  }
}
