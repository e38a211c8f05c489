package dev.wataru.statistics;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.stream.Collectors;

/** Which words of a sentence pair translate each other, by their places from 0. */
public final class WordLinks {
  private static final int[][] NEIGHBOURS = {
    {-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}
  };

  private final int sources;
  private final int targets;
  private final BitSet links = new BitSet();

  private WordLinks(int sources, int targets) {
    this.sources = sources;
    this.targets = targets;
  }

  /** A condition on a source place and a target place. */
  @FunctionalInterface
  public interface Condition {
    boolean holds(int source, int target);
  }

  /** The links that meet a condition. */
  public static WordLinks of(int sources, int targets, Condition linked) {
    WordLinks found = new WordLinks(sources, targets);
    for (int i = 0; i < sources; i++) {
      for (int j = 0; j < targets; j++) {
        if (linked.holds(i, j)) {
          found.links.set(i * targets + j);
        }
      }
    }
    return found;
  }

  /** Joins the links of two directions by grow-diag-final-and (Koehn et al. 2005, figure 3). */
  static WordLinks grow(WordLinks one, WordLinks other) {
    int width = one.targets;
    WordLinks all = of(one.sources, width, (i, j) -> one.has(i, j) || other.has(i, j));
    WordLinks found = of(one.sources, width, (i, j) -> one.has(i, j) && other.has(i, j));
    for (boolean grown = true; grown; ) {
      grown = false;
      for (int at = found.links.nextSetBit(0); at >= 0; at = found.links.nextSetBit(at + 1)) {
        for (int[] step : NEIGHBOURS) {
          int i = at / width + step[0];
          int j = at % width + step[1];
          if (all.has(i, j) && !(found.hasSource(i) && found.hasTarget(j))) {
            found.links.set(i * width + j);
            grown = true;
          }
        }
      }
    }
    for (int at = all.links.nextSetBit(0); at >= 0; at = all.links.nextSetBit(at + 1)) {
      if (!found.hasSource(at / width) && !found.hasTarget(at % width)) {
        found.links.set(at);
      }
    }
    return found;
  }

  /** Reads what {@link #toBytes} gave. */
  public static WordLinks fromBytes(int sources, int targets, ByteBuffer bytes) {
    WordLinks read = new WordLinks(sources, targets);
    read.links.or(BitSet.valueOf(bytes));
    return read;
  }

  /** A bit for each pair of words. */
  public byte[] toBytes() {
    return links.toByteArray();
  }

  public int sources() {
    return sources;
  }

  public int targets() {
    return targets;
  }

  /** Whether two words are linked; false for places outside the sentences. */
  public boolean has(int source, int target) {
    return source >= 0
        && source < sources
        && target >= 0
        && target < targets
        && links.get(source * targets + target);
  }

  /** Whether a source word has any link. */
  public boolean hasSource(int source) {
    int next = links.nextSetBit(source * targets);
    return next >= 0 && next < (source + 1) * targets;
  }

  /** Whether a target word has any link. */
  public boolean hasTarget(int target) {
    for (int source = 0; source < sources; source++) {
      if (has(source, target)) {
        return true;
      }
    }
    return false;
  }

  /** The links as aligners print them, such as {@code 0-0 1-2}. */
  @Override
  public String toString() {
    return links.stream()
        .mapToObj(at -> at / targets + "-" + at % targets)
        .collect(Collectors.joining(" "));
  }
}
