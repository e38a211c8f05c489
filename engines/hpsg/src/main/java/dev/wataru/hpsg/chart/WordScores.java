package dev.wataru.hpsg.chart;

/**
 * What the words of a tree add to its score under the ranking model: each alone, and as neighbours.
 * By default, nothing.
 */
public interface WordScores {
  WordScores NONE = new WordScores() {};

  default double score(Word word) {
    return 0;
  }

  /** The numbers by which {@link #seam} and {@link #ends} know a word. */
  default int[] wording(Word word) {
    return new int[0];
  }

  /** What two stretches of words gain by standing side by side. */
  default double seam(int[] left, int[] right) {
    return 0;
  }

  /** What a stretch of words gains by being the whole sentence. */
  default double ends(int[] wording) {
    return 0;
  }

  /** How many trees to compare before one is given. Seams can put trees out of order. */
  default int lookahead() {
    return 1;
  }
}
