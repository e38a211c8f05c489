package dev.wataru.phrase;

import dev.wataru.statistics.LongIndex;
import dev.wataru.statistics.Vocabulary;
import dev.wataru.statistics.WordLinks;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How often words are linked, as probabilities in both directions (Koehn et al. 2003, section 4.4).
 * Words are numbers; {@link #NONE} stands for no link. Thread-safe.
 */
final class Lexicon {
  static final int NONE = Integer.MAX_VALUE;

  /** The probability of a pair that was never linked. */
  private static final float FLOOR = 1e-5f;

  private static final int ENTRY_BYTES = Long.BYTES + 2 * Float.BYTES;

  private final ByteBuffer data;
  private final LongBuffer pairs;
  private final FloatBuffer probabilities;

  /** Reads the sorted pairs, then two probabilities for each. */
  Lexicon(ByteBuffer data) {
    this.data = data;
    int size = data.remaining() / ENTRY_BYTES;
    pairs = data.slice(0, size * Long.BYTES).asLongBuffer();
    probabilities = data.slice(size * Long.BYTES, size * 2 * Float.BYTES).asFloatBuffer();
  }

  static Lexicon count(List<Example> examples, Vocabulary sources, Vocabulary targets) {
    Map<Long, Integer> counts = new HashMap<>();
    for (Example example : examples) {
      int[] source = sources.add(example.source());
      int[] target = targets.add(example.target());
      WordLinks links = example.links();
      for (int i = -1; i < source.length; i++) {
        for (int j = -1; j < target.length; j++) {
          if (i < 0
              ? j >= 0 && !links.hasTarget(j)
              : j < 0 ? !links.hasSource(i) : links.has(i, j)) {
            counts.merge(key(i < 0 ? NONE : source[i], j < 0 ? NONE : target[j]), 1, Integer::sum);
          }
        }
      }
    }
    Map<Integer, Integer> bySource = new HashMap<>();
    Map<Integer, Integer> byTarget = new HashMap<>();
    counts.forEach(
        (pair, count) -> {
          bySource.merge((int) (pair >>> Integer.SIZE), count, Integer::sum);
          byTarget.merge(pair.intValue(), count, Integer::sum);
        });
    List<Long> sorted = counts.keySet().stream().sorted().toList();
    ByteBuffer data = ByteBuffer.allocate(sorted.size() * ENTRY_BYTES);
    sorted.forEach(data::putLong);
    for (long pair : sorted) {
      float count = counts.getOrDefault(pair, 0);
      data.putFloat(count / bySource.getOrDefault((int) (pair >>> Integer.SIZE), 1));
      data.putFloat(count / byTarget.getOrDefault((int) pair, 1));
    }
    return new Lexicon(data.flip());
  }

  private static long key(int source, int target) {
    return LongIndex.pair(source, target);
  }

  ByteBuffer bytes() {
    return data.duplicate();
  }

  /** The index of the first pair that is not less than the given one. */
  private int from(long pair) {
    int low = 0;
    for (int high = pairs.capacity(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (pairs.get(middle) < pair) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private float probability(int source, int target, int direction) {
    int index = from(key(source, target));
    return index < pairs.capacity() && pairs.get(index) == key(source, target)
        ? Math.max(FLOOR, probabilities.get(2 * index + direction))
        : FLOOR;
  }

  float targetGivenSource(int source, int target) {
    return probability(source, target, 0);
  }

  float sourceGivenTarget(int source, int target) {
    return probability(source, target, 1);
  }

  /** How often a source word is translated at all, from 0 to 1. An unknown one always is. */
  float linkRate(int source) {
    return 1 - targetGivenSource(source, NONE);
  }

  /** The target word that goes best with a source word in both directions, or {@link #NONE}. */
  int partner(int source) {
    int best = NONE;
    float highest = 0;
    for (int i = from(key(source, 0)), end = from(key(source, NONE)); i < end; i++) {
      float both = probabilities.get(2 * i) * probabilities.get(2 * i + 1);
      if (both > highest) {
        highest = both;
        best = (int) pairs.get(i);
      }
    }
    return best;
  }
}
