package dev.wataru.transfer.learn;

import dev.wataru.statistics.LongIndex;
import java.util.Arrays;

/**
 * Numbers and counts keys, of which there may be millions. A text is known by a hash of 64 bits.
 */
final class Tally {
  private final LongIndex index = new LongIndex();
  private int[] counts = new int[16];

  static long key(String text) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }

  /** Counts a key, and gives its number. */
  int add(long key) {
    int number = index.add(key);
    if (number == counts.length) {
      counts = Arrays.copyOf(counts, 2 * number);
    }
    counts[number]++;
    return number;
  }

  int countAt(int number) {
    return counts[number];
  }

  int count(long key) {
    int number = index.find(key);
    return number < 0 ? 0 : counts[number];
  }

  int size() {
    return index.size();
  }
}
