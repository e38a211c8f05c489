package dev.wataru.transfer;

import org.jspecify.annotations.Nullable;

/**
 * An immutable feature tree: a variable with its properties, a constant, or a type's constraint.
 */
final class Value {
  private static final int[] NO_FEATURES = {};
  private static final Value[] NO_VALUES = {};

  final Sort sort;
  final int[] features;
  final Value[] values;

  /** Equal for equal trees, whatever the order of their features, and the same on every run. */
  final long hash;

  Value(Sort sort, int[] features, Value[] values) {
    this.sort = sort;
    this.features = features;
    this.values = values;
    long sum = sort.name().hashCode();
    for (int i = 0; i < features.length; i++) {
      sum += mix(values[i].hash + features[i]);
    }
    this.hash = mix(sum);
  }

  Value(Sort sort) {
    this(sort, NO_FEATURES, NO_VALUES);
  }

  @Nullable Value get(int feature) {
    int at = indexOf(features, feature);
    return at < 0 ? null : values[at];
  }

  static int indexOf(int[] items, int item) {
    for (int i = 0; i < items.length; i++) {
      if (items[i] == item) {
        return i;
      }
    }
    return -1;
  }

  /** The finaliser of SplitMix64. */
  static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
