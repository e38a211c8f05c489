package dev.wataru.hpsg.generate;

import java.util.BitSet;

/** A set of the input's predications, by their places in it. */
record Coverage(long low, long high) {
  static final int CAPACITY = 2 * Long.SIZE;
  static final Coverage NONE = new Coverage(0, 0);

  Coverage with(int place) {
    return place < Long.SIZE
        ? new Coverage(low | 1L << place, high)
        : new Coverage(low, high | 1L << place);
  }

  boolean has(int place) {
    return ((place < Long.SIZE ? low : high) & 1L << place) != 0;
  }

  boolean overlaps(Coverage other) {
    return (low & other.low | high & other.high) != 0;
  }

  Coverage plus(Coverage other) {
    return new Coverage(low | other.low, high | other.high);
  }

  BitSet bits() {
    return BitSet.valueOf(new long[] {low, high});
  }

  int size() {
    return Long.bitCount(low) + Long.bitCount(high);
  }
}
