package dev.wataru.hpsg.fs;

import static dev.wataru.hpsg.fs.Dag.ARITY_BITS;
import static dev.wataru.hpsg.fs.Dag.ARITY_MASK;
import static dev.wataru.hpsg.fs.Dag.FEATURE_BITS;
import static dev.wataru.hpsg.fs.Dag.FEATURE_MASK;

/**
 * Tests subsumption in both directions in one pass (Oepen and Carroll 2000, section 3). Not
 * thread-safe.
 */
public final class Subsumption {
  /** The first structure is at least as general as the second. */
  public static final int FORWARD = 1;

  /** The second structure is at least as general as the first. */
  public static final int BACKWARD = 2;

  /** The partner of a node whose counterpart is unfilled, and so equal to no other. */
  private static final int UNFILLED = Unifier.MAX_CELLS;

  private static final int STAMP_STEP = Unifier.MAX_CELLS << 1;

  private final TypeSystem types;
  private int[] left = new int[0];
  private int[] right = new int[0];

  // Each node's partner on the other side, plus the stamp of the test that set it.
  private int[] leftPartner = new int[0];
  private int[] rightPartner = new int[0];
  private int stamp;
  private int open;

  public Subsumption(TypeSystem types) {
    this.types = types;
  }

  /** Which of the directions, {@link #FORWARD} and {@link #BACKWARD}, hold. */
  public int compare(Dag first, Dag second, int directions) {
    left = first.cells;
    right = second.cells;
    int size = Math.max(left.length, right.length);
    if (size > leftPartner.length || stamp > Integer.MAX_VALUE - 2 * STAMP_STEP) {
      leftPartner = new int[2 * size];
      rightPartner = new int[2 * size];
      stamp = 0;
    }
    stamp += STAMP_STEP;
    open = directions;
    visit(first.root, second.root);
    return open;
  }

  private void visit(int a, int b) {
    boolean seenA = leftPartner[a] >= stamp;
    boolean seenB = rightPartner[b] >= stamp;
    if (!seenA) {
      leftPartner[a] = stamp + b;
    } else if (leftPartner[a] != stamp + b) {
      open &= ~FORWARD;
    }
    if (!seenB) {
      rightPartner[b] = stamp + a;
    } else if (rightPartner[b] != stamp + a) {
      open &= ~BACKWARD;
    }
    if (open == 0 || seenA && seenB) {
      return;
    }
    compareTypes(left[a] >>> ARITY_BITS, right[b] >>> ARITY_BITS);
    int i = a + (left[a] & ARITY_MASK);
    int j = b + (right[b] & ARITY_MASK);
    while (open != 0 && (i > a || j > b)) {
      int featureA = i > a ? left[i] & FEATURE_MASK : -1;
      int featureB = j > b ? right[j] & FEATURE_MASK : -1;
      if (featureA == featureB) {
        visit(i + (left[i--] >> FEATURE_BITS), j + (right[j--] >> FEATURE_BITS));
      } else if (featureA > featureB) {
        alone(left, leftPartner, i--, FORWARD);
      } else {
        alone(right, rightPartner, j--, BACKWARD);
      }
    }
  }

  private void compareTypes(int a, int b) {
    if (a != b) {
      int glb = types.glb(a, b);
      open &= (glb == b ? FORWARD : 0) | (glb == a ? BACKWARD : 0);
    }
  }

  /** Visits an arc that the other side lacks. Its side is as general only if it says nothing. */
  private void alone(int[] cells, int[] partner, int arc, int direction) {
    if ((open & direction) == 0) {
      return;
    }
    int node = arc + (cells[arc] >> FEATURE_BITS);
    if (partner[node] >= stamp
        || cells[node] >>> ARITY_BITS != types.valueType(cells[arc] & FEATURE_MASK)) {
      open &= ~direction;
      return;
    }
    partner[node] = stamp + UNFILLED;
    for (int at = node + (cells[node] & ARITY_MASK); at > node; at--) {
      alone(cells, partner, at, direction);
    }
  }
}
