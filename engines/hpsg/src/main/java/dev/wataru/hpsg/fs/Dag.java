package dev.wataru.hpsg.fs;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * An immutable typed feature structure in one int array. A node is the index of a header (type and
 * arity), which is followed by its arcs (distance to the value, and feature) in feature order.
 * Distances are relative, so a structure can be moved with one memory copy. Values come before the
 * nodes that hold them.
 *
 * <p>Structures are unfilled (Götz 1993; Callmeier 2000): an arc may be left out when its value is
 * unshared and the most general that the feature allows, {@link TypeSystem#valueType}.
 */
public final class Dag {
  /** The value of an arc that is not there. */
  public static final int ABSENT = -1;

  static final int ARITY_BITS = 8;
  static final int ARITY_MASK = (1 << ARITY_BITS) - 1;
  static final int FEATURE_BITS = 11;
  static final int FEATURE_MASK = (1 << FEATURE_BITS) - 1;

  final int[] cells;
  final int root;

  Dag(int[] cells, int root) {
    this.cells = cells;
    this.root = root;
  }

  public static Dag read(ImageReader in) {
    int[] cells = in.numbers();
    return new Dag(cells, in.number());
  }

  public void write(ImageWriter out) {
    out.numbers(cells);
    out.number(root);
  }

  public int root() {
    return root;
  }

  /** The number of cells, which is above every node. */
  public int size() {
    return cells.length;
  }

  public int type(int node) {
    return cells[node] >>> ARITY_BITS;
  }

  public int arity(int node) {
    return cells[node] & ARITY_MASK;
  }

  /** The feature of a node's arc, counted from 0. */
  public int feature(int node, int arc) {
    return cells[node + 1 + arc] & FEATURE_MASK;
  }

  /** The value of a node's arc, counted from 0. */
  public int value(int node, int arc) {
    return node + 1 + arc + (cells[node + 1 + arc] >> FEATURE_BITS);
  }

  /** The value of a feature, or {@link #ABSENT}, which is also accepted as the node. */
  public int get(int node, int feature) {
    if (node != ABSENT) {
      for (int at = node + arity(node); at > node; at--) {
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

  /** The value at a path from the root. */
  public int get(int[] path) {
    return get(root, path);
  }

  /**
   * The type at a path from a node, whether or not the path is filled in; {@link TypeSystem#NONE}
   * if a type on the way lacks the next feature.
   */
  public int typeAt(TypeSystem types, int node, int[] path) {
    int value = node;
    int type = type(node);
    for (int feature : path) {
      value = get(value, feature);
      if (value == ABSENT) {
        type = types.valueType(type, feature);
      } else {
        type = type(value);
      }
    }
    return type;
  }

  /**
   * False if two nodes surely do not unify. Coreferences and the constraints of new types are not
   * looked at, so true promises nothing.
   */
  public boolean mayUnify(TypeSystem types, int node, Dag other, int otherNode) {
    if (types.glb(type(node), other.type(otherNode)) == TypeSystem.NONE) {
      return false;
    }
    for (int arc = 0; arc < arity(node); arc++) {
      int value = other.get(otherNode, feature(node, arc));
      if (value != ABSENT && !mayUnify(types, value(node, arc), other, value)) {
        return false;
      }
    }
    return true;
  }

  /** This structure with the types of some nodes replaced. Their constraints are not applied. */
  public Dag retyped(Map<Integer, Integer> typeByNode) {
    int[] copy = cells.clone();
    typeByNode.forEach((node, type) -> copy[node] = type << ARITY_BITS | arity(node));
    return new Dag(copy, root);
  }

  /**
   * Whether another structure has the same nodes and arcs. An unfilled arc counts as a difference.
   */
  public boolean sameAs(Dag other) {
    return Arrays.equals(cells, other.cells);
  }

  /** A value that is equal for structures that are {@link #sameAs} each other. */
  public Object content() {
    return IntBuffer.wrap(cells);
  }

  /** Visits each node once, values first. */
  public void forEachNode(IntConsumer action) {
    for (int node = 0; node < cells.length; node += 1 + arity(node)) {
      action.accept(node);
    }
  }

  /** This structure without the arcs that say nothing. */
  public Dag unfilled(TypeSystem types) {
    int[] uses = new int[cells.length];
    forEachNode(
        node -> {
          for (int arc = 0; arc < arity(node); arc++) {
            uses[value(node, arc)]++;
          }
        });
    int[] kept = new int[cells.length];
    boolean[] dropped = new boolean[cells.length];
    for (int node = 0; node < cells.length; node += 1 + arity(node)) {
      for (int arc = 0; arc < arity(node); arc++) {
        int value = value(node, arc);
        if (uses[value] == 1
            && kept[value] == 0
            && type(value) == types.valueType(feature(node, arc))) {
          dropped[value] = true;
        } else {
          kept[node]++;
        }
      }
    }
    int[] moved = uses;
    int[] out = new int[cells.length];
    int size = 0;
    for (int node = 0; node < cells.length; node += 1 + arity(node)) {
      if (!dropped[node]) {
        moved[node] = size;
        out[size++] = type(node) << ARITY_BITS | kept[node];
        for (int arc = 0; arc < arity(node); arc++) {
          if (!dropped[value(node, arc)]) {
            out[size] = (moved[value(node, arc)] - size) << FEATURE_BITS | feature(node, arc);
            size++;
          }
        }
      }
    }
    return new Dag(Arrays.copyOf(out, size), moved[root]);
  }
}
