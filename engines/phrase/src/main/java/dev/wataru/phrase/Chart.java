package dev.wataru.phrase;

import java.util.Arrays;
import java.util.List;

/**
 * The options for one order of a sentence, and the future cost of any part of it (Koehn 2004,
 * section 3.5).
 */
final class Chart {
  final List<Word> words;
  final double orderScore;

  /** By start and length less one; best estimate first. Every single word has some. */
  private final Option[][][] options;

  /** The best estimate by start and length, for stretches that the decoder can jump over. */
  private final double[][] stretches;

  /** The best estimate from each word to the end. */
  private final double[] tails;

  /** The first bracket from each word on, or else the end. */
  private final int[] walls;

  Chart(List<Word> words, double orderScore, Option[][][] options, int reach) {
    this.words = words;
    this.orderScore = orderScore;
    this.options = options;
    int size = words.size();
    stretches = new double[size + 1][reach + 1];
    tails = new double[size + 1];
    walls = new int[size + 1];
    walls[size] = size;
    for (int from = size - 1; from >= 0; from--) {
      walls[from] = Brackets.isBracket(words.get(from)) ? from : walls[from + 1];
      tails[from] = Double.NEGATIVE_INFINITY;
      Arrays.fill(stretches[from], 1, reach + 1, Double.NEGATIVE_INFINITY);
      for (int length = 1; length <= options[from].length; length++) {
        if (options(from, length).length > 0) {
          double first = options(from, length)[0].estimate();
          tails[from] = Math.max(tails[from], first + tails[from + length]);
          for (int whole = length; whole <= Math.min(reach, size - from); whole++) {
            stretches[from][whole] =
                Math.max(stretches[from][whole], first + stretches[from + length][whole - length]);
          }
        }
      }
    }
  }

  /** How many words from an untranslated one on may be translated before it. */
  int room(int gap) {
    return walls[gap] - gap;
  }

  int longest(int from) {
    return options[from].length;
  }

  Option[] options(int from, int length) {
    return options[from][length - 1];
  }

  /**
   * The estimate for all from the first untranslated word on, except for those whose bit is set.
   */
  double future(int gap, long covered) {
    double sum = 0;
    int at = gap;
    for (long rest = covered; rest != 0; ) {
      int open = Long.numberOfTrailingZeros(rest);
      int done = Long.numberOfTrailingZeros(~(rest >>> open));
      sum += stretches[at][open];
      at += open + done;
      rest >>>= open + done;
    }
    return sum + tails[at];
  }
}
