package dev.wataru.hpsg.fs;

import static dev.wataru.hpsg.fs.Dag.ABSENT;
import static dev.wataru.hpsg.fs.Dag.ARITY_BITS;
import static dev.wataru.hpsg.fs.Dag.ARITY_MASK;
import static dev.wataru.hpsg.fs.Dag.FEATURE_BITS;
import static dev.wataru.hpsg.fs.Dag.FEATURE_MASK;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Well-formed unification in a workspace that belongs to one thread. Structures are {@link #load}ed
 * with one memory copy each, unified there by union-find (Huet 1976), and the result is {@link
 * #copy copied} out. As in Tomabechi (1991), the inputs stay untouched and a failure allocates
 * nothing; unlike there, nodes need no scratch fields.
 *
 * <p>After a failure or a copy, the workspace is of no use until it is {@link #clear}ed.
 */
public final class Unifier {
  /** An arc spans at most this many cells; the workspace then takes 4 MB. */
  public static final int MAX_CELLS = 1 << 20;

  /** The longest path in a structure. It bounds recursion, and so the length of lists. */
  public static final int MAX_DEPTH = 1500;

  // A cell that starts a node holds a header, the complement of the node that it was merged with,
  // or during a copy one of these: VISITING, or COPIED plus its place in the copy.
  private static final int VISITING = Integer.MIN_VALUE;
  private static final int COPIED = Integer.MIN_VALUE + 1;

  private final TypeSystem types;
  private int[] cells = new int[1 << 12];
  private int top;
  private int[] stack = new int[1 << 11];
  private int[] out = new int[0];
  private int outSize;
  private boolean[] dropped = Restrictor.NOTHING.everywhere;
  private int clashLeft;
  private int clashRight;
  private long work;

  public Unifier(TypeSystem types) {
    this.types = types;
  }

  public void clear() {
    top = 0;
  }

  /** The number of nodes that were merged or copied since the last call. */
  public long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  private void reserve(int more) {
    if (top + more > cells.length) {
      if (top + more > MAX_CELLS) {
        throw new TooLargeException("a feature structure has over " + MAX_CELLS + " cells");
      }
      cells = Arrays.copyOf(cells, Math.min(MAX_CELLS, 2 * (top + more)));
    }
  }

  /** Brings a structure in and gives its root. Its node {@code n} is {@code n - dag.root()} on. */
  public int load(Dag dag) {
    int size = dag.cells.length;
    reserve(size);
    System.arraycopy(dag.cells, 0, cells, top, size);
    top += size;
    work += 1 + (size >> 6);
    return top - size + dag.root;
  }

  /** The state of the workspace, for {@link #restore}. */
  public int[] snapshot() {
    work += top >> 4;
    return Arrays.copyOf(cells, top);
  }

  /** Returns to a state of this workspace, in which its nodes are valid again. */
  public void restore(int[] snapshot) {
    System.arraycopy(snapshot, 0, cells, 0, snapshot.length);
    top = snapshot.length;
    work += top >> 6;
  }

  /** A new node without its type's constraint. */
  int bare(int type) {
    reserve(1);
    cells[top] = type << ARITY_BITS;
    return top++;
  }

  /** A new well-formed node. */
  public int node(int type) {
    return types.isString(type) ? bare(type) : load(types.constraint(type));
  }

  /** The node that stands for all that this one was merged with. */
  public int find(int node) {
    int found = node;
    while (cells[found] < 0) {
      found = ~cells[found];
    }
    return found;
  }

  public int type(int node) {
    return cells[find(node)] >>> ARITY_BITS;
  }

  /** The value of a feature, or {@link Dag#ABSENT}, which is also accepted as the node. */
  public int get(int node, int feature) {
    if (node != ABSENT) {
      int found = find(node);
      for (int at = found + (cells[found] & ARITY_MASK); at > found; at--) {
        if ((cells[at] & FEATURE_MASK) == feature) {
          return at + (cells[at] >> FEATURE_BITS);
        }
      }
    }
    return ABSENT;
  }

  public int get(int node, int[] path) {
    int value = node;
    for (int feature : path) {
      value = get(value, feature);
    }
    return value;
  }

  /** The value of a feature, added if need be; {@link Dag#ABSENT} if the node cannot have it. */
  public int descend(int node, int feature) {
    int value = get(node, feature);
    if (value != ABSENT || node == ABSENT || feature == TypeSystem.NONE) {
      return value;
    }
    if (!constrain(node, types.introducer(feature))) {
      return ABSENT;
    }
    value = get(node, feature);
    if (value == ABSENT) {
      value = node(types.valueType(feature));
      set(node, feature, value);
    }
    return value;
  }

  public int descend(int node, int[] path) {
    int value = node;
    for (int feature : path) {
      value = descend(value, feature);
    }
    return value;
  }

  /** Points an arc at a value, whatever it held before. Nothing is checked. */
  public void set(int node, int feature, int value) {
    int old = find(node);
    int arity = cells[old] & ARITY_MASK;
    reserve(arity + 2);
    int to = top + 1;
    int at = old + 1;
    for (; at <= old + arity && (cells[at] & FEATURE_MASK) < feature; at++, to++) {
      cells[to] = cells[at] + (at - to << FEATURE_BITS);
    }
    cells[to] = value - to << FEATURE_BITS | feature;
    to++;
    for (; at <= old + arity; at++) {
      if ((cells[at] & FEATURE_MASK) != feature) {
        cells[to] = cells[at] + (at - to << FEATURE_BITS);
        to++;
      }
    }
    cells[top] = cells[old] & ~ARITY_MASK | checkedArity(to - top - 1);
    cells[old] = ~top;
    top = to;
  }

  private static int checkedArity(int arity) {
    if (arity > ARITY_MASK) {
      throw new TooLargeException("a node has more than " + ARITY_MASK + " features");
    }
    return arity;
  }

  /** Replaces a node's type by one of its supertypes. Its arcs stay. */
  public void generalize(int node, int type) {
    int found = find(node);
    cells[found] = type << ARITY_BITS | cells[found] & ARITY_MASK;
  }

  /** Makes a node at least as specific as a type. False if it cannot be, or is absent. */
  public boolean constrain(int node, int type) {
    return node != ABSENT && (types.subsumes(type, type(node)) || unify(node, node(type)));
  }

  /** Merges two nodes. False if they clash, or if one is {@link Dag#ABSENT}. */
  public boolean unify(int left, int right) {
    if (left == ABSENT || right == ABSENT) {
      return false;
    }
    stack[0] = left;
    stack[1] = right;
    int pending = 2;
    int merged = 0;
    while (pending > 0) {
      int b = find(stack[--pending]);
      int a = find(stack[--pending]);
      if (a == b) {
        continue;
      }
      merged++;
      int[] heap = cells;
      int typeA = heap[a] >>> ARITY_BITS;
      int typeB = heap[b] >>> ARITY_BITS;
      int type = types.glb(typeA, typeB);
      if (type == TypeSystem.NONE) {
        clashLeft = a;
        clashRight = b;
        work += merged;
        return false;
      }
      int arityA = heap[a] & ARITY_MASK;
      int arityB = heap[b] & ARITY_MASK;
      if (pending + 2 * arityA + 2 > stack.length) {
        stack = Arrays.copyOf(stack, 2 * stack.length);
      }
      if (arityB == 0) {
        heap[a] = type << ARITY_BITS | arityA;
        heap[b] = ~a;
      } else if (arityA == 0) {
        heap[b] = type << ARITY_BITS | arityB;
        heap[a] = ~b;
      } else {
        pending = mergeArcs(a, b, type, pending);
      }
      if (type != typeA && type != typeB) {
        Dag constraint = types.constraint(type);
        if (constraint.cells.length > 1) {
          stack[pending++] = a;
          stack[pending++] = load(constraint);
        }
      }
    }
    work += merged;
    return true;
  }

  /** Makes one node of two that have arcs, and stacks the pairs of values that must follow. */
  private int mergeArcs(int a, int b, int type, int stacked) {
    int[] heap = cells;
    int[] pairs = stack;
    int pending = stacked;
    int arityA = heap[a] & ARITY_MASK;
    int arityB = heap[b] & ARITY_MASK;
    int i = a + arityA;
    int j = b + arityB;
    while (i > a && j > b) {
      int order = (heap[i] & FEATURE_MASK) - (heap[j] & FEATURE_MASK);
      if (order == 0) {
        pairs[pending++] = i + (heap[i] >> FEATURE_BITS);
        pairs[pending++] = j + (heap[j] >> FEATURE_BITS);
        i--;
        j--;
      } else if (order > 0) {
        i--;
      } else {
        j--;
      }
    }
    int shared = (pending - stacked) >> 1;
    if (shared == arityB) {
      heap[a] = type << ARITY_BITS | arityA;
      heap[b] = ~a;
    } else if (shared == arityA) {
      heap[b] = type << ARITY_BITS | arityB;
      heap[a] = ~b;
    } else {
      join(a, b, type, checkedArity(arityA + arityB - shared));
    }
    return pending;
  }

  /** Replaces two nodes by a new one with the arcs of both. */
  private void join(int a, int b, int type, int arity) {
    reserve(arity + 1);
    int[] heap = cells;
    int i = a + (heap[a] & ARITY_MASK);
    int j = b + (heap[b] & ARITY_MASK);
    for (int to = top + arity; to > top; to--) {
      int featureA = i > a ? heap[i] & FEATURE_MASK : -1;
      int featureB = j > b ? heap[j] & FEATURE_MASK : -1;
      int from = featureA >= featureB ? i-- : j--;
      if (featureA == featureB) {
        j--;
      }
      heap[to] = heap[from] + (from - to << FEATURE_BITS);
    }
    heap[top] = type << ARITY_BITS | arity;
    heap[a] = ~top;
    heap[b] = ~top;
    top += arity + 1;
  }

  /** The structure below a node, or null if it is cyclic. */
  public @Nullable Dag copy(int node) {
    return copy(node, Restrictor.NOTHING);
  }

  /** The structure below a node without the restricted features, or null if that is cyclic. */
  public @Nullable Dag copy(int node, Restrictor restrictor) {
    if (out.length < top) {
      out = new int[cells.length];
    }
    outSize = 0;
    dropped = restrictor.everywhere;
    int root = emit(find(node), restrictor.atRoot, 0);
    work += outSize >> 1;
    return root < 0 ? null : new Dag(Arrays.copyOf(out, outSize), root);
  }

  /** Copies a node after its values, whose places it notes in its own arcs; -1 on a cycle. */
  private int emit(int node, boolean[] without, int depth) {
    if (depth > MAX_DEPTH) {
      throw new TooLargeException("a feature structure is more than " + MAX_DEPTH + " deep");
    }
    int[] heap = cells;
    int[] copy = out;
    int header = heap[node];
    heap[node] = VISITING;
    int kept = node;
    for (int at = node + 1, end = node + (header & ARITY_MASK); at <= end; at++) {
      int feature = heap[at] & FEATURE_MASK;
      if (without[feature]) {
        continue;
      }
      int value = at + (heap[at] >> FEATURE_BITS);
      int state = heap[value];
      while (state < 0 && state >= -MAX_CELLS) {
        value = ~state;
        state = heap[value];
      }
      int place;
      if (state < 0) {
        place = state == VISITING ? -1 : state - COPIED;
      } else if ((state & ARITY_MASK) == 0) {
        place = outSize++;
        copy[place] = state;
        heap[value] = COPIED + place;
      } else {
        place = emit(value, dropped, depth + 1);
      }
      if (place < 0) {
        return -1;
      }
      heap[++kept] = place << FEATURE_BITS | feature;
    }
    int place = outSize;
    int to = place;
    copy[to++] = header & ~ARITY_MASK | kept - node;
    for (int at = node + 1; at <= kept; at++, to++) {
      copy[to] = heap[at] - (to << FEATURE_BITS);
    }
    outSize = to;
    heap[node] = COPIED + place;
    return place;
  }

  /** The two nodes that clashed in the last unification: from its left side, then its right. */
  public int[] clashingNodes() {
    return new int[] {clashLeft, clashRight};
  }

  /** Says which types clashed in the last unification, and at what path from a root. */
  public String explainClash(int root, Strings strings) {
    String clash = show(type(clashLeft), strings) + " and " + show(type(clashRight), strings);
    Map<Integer, String> paths = new HashMap<>(Map.of(find(root), ""));
    Deque<Integer> queue = new ArrayDeque<>(paths.keySet());
    while (!queue.isEmpty()) {
      int node = queue.remove();
      String path = paths.getOrDefault(node, "");
      if (node == clashLeft || node == clashRight) {
        return clash + " clash at " + (path.isEmpty() ? "the root" : path.substring(1));
      }
      for (int at = node + 1; at <= node + (cells[node] & ARITY_MASK); at++) {
        int value = find(at + (cells[at] >> FEATURE_BITS));
        String longer = path + "." + types.featureName(cells[at] & FEATURE_MASK);
        if (paths.putIfAbsent(value, longer) == null) {
          queue.add(value);
        }
      }
    }
    return clash + " clash";
  }

  private String show(int type, Strings strings) {
    return types.isString(type) ? '"' + strings.value(type) + '"' : types.name(type);
  }
}
