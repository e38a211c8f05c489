package dev.wataru.statistics;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.List;

/**
 * A back-off model as an automaton, in 16 bytes an n-gram. Nodes are numbered breadth first, so the
 * children of a node lie together, sorted by word; node 0 is the empty context and node {@code w +
 * 1} the word {@code w}. Each node links to its longest suffix that can matter to a later word.
 *
 * <p>The ints are: the number of nodes; each node's last word; then for each node its first child,
 * its link, and its probability and back-off weight in 16 bits each; and one closing first child.
 */
final class NgramTrie {
  static final int ROOT = 0;

  /** Keeps a model within the 2 GB that one buffer can map. */
  static final int MAX_NGRAMS = 120_000_000;

  /** Logarithms are kept in steps of one part in this many. */
  private static final float STEPS = 1024;

  private static final int RECORD = 3;

  private final ByteBuffer bytes;
  private final IntBuffer ints;
  private final int records;

  NgramTrie(ByteBuffer data) {
    bytes = data.slice().order(ByteOrder.LITTLE_ENDIAN);
    ints = bytes.asIntBuffer();
    records = 1 + ints.get(0);
  }

  /** The first level must hold every word. */
  static NgramTrie of(List<NgramLevel> levels) {
    long ngrams = levels.stream().mapToLong(NgramLevel::size).sum();
    if (ngrams > MAX_NGRAMS) {
      throw new IllegalArgumentException(
          "a model may have at most " + MAX_NGRAMS + " n-grams; lower its order");
    }
    int nodes = 1 + (int) ngrams;
    ByteBuffer data =
        ByteBuffer.allocateDirect(Integer.BYTES * (2 + (1 + RECORD) * nodes))
            .order(ByteOrder.LITTLE_ENDIAN);
    NgramTrie trie = new NgramTrie(data.putInt(0, nodes));
    trie.fill(levels, nodes);
    trie.link(nodes);
    return trie;
  }

  private void fill(List<NgramLevel> levels, int nodes) {
    int node = 1;
    int parents = ROOT;
    int unfilled = ROOT;
    for (NgramLevel level : levels) {
      int first = node;
      for (int i = 0; i < level.size(); i++, node++) {
        while (unfilled <= parents + level.context(i)) {
          ints.put(records + RECORD * unfilled++, node);
        }
        int cost = Math.min(0xFFFF, Math.round(-level.probabilities()[i] * STEPS));
        int backoff = Math.max(-0x8000, Math.min(0x7FFF, Math.round(level.backoffs()[i] * STEPS)));
        ints.put(1 + node, level.word(i));
        ints.put(records + RECORD * node + 2, cost << 16 | (backoff & 0xFFFF));
      }
      parents = first;
    }
    while (unfilled <= nodes) {
      ints.put(records + RECORD * unfilled++, nodes);
    }
  }

  private void link(int nodes) {
    for (int parent = 1; parent < nodes; parent++) {
      for (int node = firstChild(parent); node < firstChild(parent + 1); node++) {
        ints.put(records + RECORD * node + 1, (int) advance(suffix(parent), word(node)));
      }
    }
  }

  /**
   * The next state in the low half, and the bits of the word's log-probability in the high half.
   */
  long advance(int state, int word) {
    int steps = 0;
    int node = word + 1;
    for (int context = state; context != ROOT; context = suffix(context)) {
      int child = child(context, word);
      if (child >= 0) {
        node = child;
        break;
      }
      steps += (short) values(context);
    }
    int values = values(node);
    boolean matters = (short) values != 0 || firstChild(node) < firstChild(node + 1);
    float probability = (steps - (values >>> 16)) / STEPS;
    return (long) Float.floatToRawIntBits(probability) << Integer.SIZE
        | (matters ? node : suffix(node));
  }

  private int child(int node, int word) {
    int low = firstChild(node);
    int high = firstChild(node + 1) - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int found = word(middle);
      if (found < word) {
        low = middle + 1;
      } else if (found > word) {
        high = middle - 1;
      } else {
        return middle;
      }
    }
    return -1;
  }

  int word(int node) {
    return ints.get(1 + node);
  }

  /** The children of a node end where those of the next begin. */
  int firstChild(int node) {
    return ints.get(records + RECORD * node);
  }

  private int suffix(int node) {
    return ints.get(records + RECORD * node + 1);
  }

  private int values(int node) {
    return ints.get(records + RECORD * node + 2);
  }

  float probability(int node) {
    return -(values(node) >>> 16) / STEPS;
  }

  float backoff(int node) {
    return (short) values(node) / STEPS;
  }

  ByteBuffer bytes() {
    return bytes.duplicate();
  }
}
