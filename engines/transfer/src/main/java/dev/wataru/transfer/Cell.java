package dev.wataru.transfer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A node of the throw-away graph in which one rule is unified with the part of an MRS that it
 * matched. Unification is destructive, by union and find.
 */
final class Cell {
  /** Only a cycle makes a variable's properties deeper than this. */
  private static final int MAX_DEPTH = 32;

  /** The sort before any unification, which the EQUAL and SUBSUME flags test. */
  final Sort original;

  Sort sort;
  int[] features;
  Cell[] values;

  /** Whether anything was unified with this node. */
  boolean touched;

  /**
   * Whether this is an argument that a pattern or a type calls for, but that is not really there.
   */
  boolean absent;

  /** The number of the MRS variable that this node stands for, or -1. */
  int variable = -1;

  private @Nullable Cell forward;

  Cell(Sort sort, int[] features) {
    this.original = sort;
    this.sort = sort;
    this.features = features;
    this.values = new Cell[features.length];
  }

  static Cell of(Value value) {
    Cell cell = new Cell(value.sort, value.features);
    for (int i = 0; i < cell.values.length; i++) {
      cell.values[i] = of(value.values[i]);
    }
    return cell;
  }

  /** The node that this one has been merged into, or itself. */
  Cell find() {
    Cell cell = this;
    while (cell.forward != null) {
      cell = cell.forward;
    }
    return cell;
  }

  @Nullable Cell get(int feature) {
    int at = Value.indexOf(features, feature);
    return at < 0 ? null : values[at].find();
  }

  /** The value of a feature that this node is known to have. */
  Cell require(int feature) {
    return values[Value.indexOf(features, feature)].find();
  }

  void add(int feature, Cell value) {
    int size = features.length;
    features = Arrays.copyOf(features, size + 1);
    values = Arrays.copyOf(values, size + 1);
    features[size] = feature;
    values[size] = value;
  }

  /** Merges this node into another, keeping both well formed. After a failure both are spoilt. */
  boolean unifyInto(Cell other, Signature signature) {
    Cell from = find();
    Cell into = other.find();
    from.touched = true;
    into.touched = true;
    if (from == into) {
      return true;
    }
    Sort meet = signature.meet(from.sort, into.sort);
    if (meet == null) {
      return false;
    }
    boolean isNew = !meet.sameAs(from.sort) && !meet.sameAs(into.sort);
    from.forward = into;
    into.sort = meet;
    for (int i = 0; i < from.features.length; i++) {
      Cell value = into.find().get(from.features[i]);
      if (value == null) {
        into.find().add(from.features[i], from.values[i]);
      } else if (!from.values[i].unifyInto(value, signature)) {
        return false;
      }
    }
    return !isNew || of(signature.constraint(meet)).unifyInto(into, signature);
  }

  Value freeze() {
    return find().freeze(0);
  }

  private Value freeze(int depth) {
    if (depth > MAX_DEPTH) {
      throw new TransferException("a variable has become one of its own properties");
    }
    if (features.length == 0) {
      return new Value(sort);
    }
    Value[] frozen = new Value[values.length];
    for (int i = 0; i < frozen.length; i++) {
      frozen[i] = values[i].find().freeze(depth + 1);
    }
    return new Value(sort, features, frozen);
  }
}
