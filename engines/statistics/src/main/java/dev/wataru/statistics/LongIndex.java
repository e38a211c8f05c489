package dev.wataru.statistics;

import java.util.Arrays;

/** Numbers longs from 0, in the order of their first appearance. Only reading is thread-safe. */
public final class LongIndex {
  private long[] keys = new long[16];

  /** Open addressing: a key's number plus one, or 0. */
  private int[] slots = new int[32];

  private int size;

  /** One key for two ints. */
  public static long pair(int high, int low) {
    return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
  }

  /** The number of a key, which is added if it is new. */
  public int add(long key) {
    int slot = slot(key);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    keys[size++] = key;
    slots[slot] = size;
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      slots = new int[4 * size];
      for (int i = 0; i < size; i++) {
        slots[slot(keys[i])] = i + 1;
      }
    }
    return size - 1;
  }

  /** The number of a key, or -1. */
  public int find(long key) {
    return slots[slot(key)] - 1;
  }

  /** The first int of the {@link #pair} with a number. */
  public int high(int number) {
    return (int) (keys[number] >>> Integer.SIZE);
  }

  /** The second int of the {@link #pair} with a number. */
  public int low(int number) {
    return (int) keys[number];
  }

  public int size() {
    return size;
  }

  private int slot(long key) {
    int mask = slots.length - 1;
    long mixed = (key ^ key >>> 29) * 0x9E3779B97F4A7C15L;
    int slot = (int) (mixed >>> Integer.SIZE) & mask;
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
