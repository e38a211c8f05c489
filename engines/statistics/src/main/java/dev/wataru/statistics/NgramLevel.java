package dev.wataru.statistics;

import java.util.Arrays;

/**
 * The n-grams of one length, in ascending order of their keys. A key joins the index of the
 * n-gram's context in the level below (0 for a single word) and its last word. Values are natural
 * logarithms.
 */
record NgramLevel(long[] keys, float[] probabilities, float[] backoffs) {
  NgramLevel(long[] keys) {
    this(keys, new float[keys.length], new float[keys.length]);
  }

  static long key(int context, int word) {
    return (long) context << Integer.SIZE | word;
  }

  int size() {
    return keys.length;
  }

  int context(int index) {
    return (int) (keys[index] >>> Integer.SIZE);
  }

  int word(int index) {
    return (int) keys[index];
  }

  /** The index of an n-gram; negative if there is none. */
  int find(int context, int word) {
    return Arrays.binarySearch(keys, key(context, word));
  }
}
