package dev.wataru.transfer;

import java.util.Arrays;
import java.util.BitSet;

/**
 * An MRS part way through transfer, in a grammar's own types. Immutable; drafts share their parts.
 */
final class Draft {
  /** Rounds of colour refinement in {@link #fingerprint}; each sees one predication further. */
  private static final int ROUNDS = 4;

  final Rel[] rels;
  final Link[] links;

  /** Variables by number. Some may no longer be in use. */
  final Value[] variables;

  /** Variable numbers, or -1. */
  final int top;

  final int index;

  /** The union of {@link Sort#bit} over all predicates. */
  final long predicateBits;

  Draft(Rel[] rels, Link[] links, Value[] variables, int top, int index) {
    this.rels = rels;
    this.links = links;
    this.variables = variables;
    this.top = top;
    this.index = index;
    long bits = 0;
    for (Rel rel : rels) {
      bits |= rel.predicate.bit();
    }
    this.predicateBits = bits;
  }

  /** A predication. Its label and its predicate are roles like any other. */
  static final class Rel {
    final Sort type;
    final Sort predicate;
    final int[] roles;

    /** For each role a variable number, or -1 where {@link #constants} has the value. */
    final int[] arguments;

    final Sort[] constants;

    /** The positions of the predications of the first input from which this one stems. */
    final BitSet origins;

    Rel(Sort type, Sort predicate, int[] roles, int[] arguments, Sort[] constants, BitSet origins) {
      this.type = type;
      this.predicate = predicate;
      this.roles = roles;
      this.arguments = arguments;
      this.constants = constants;
      this.origins = origins;
    }
  }

  /** A handle constraint or an individual constraint, between variable numbers or rule nodes. */
  record Link(boolean individual, String relation, int left, int right) {}

  boolean areQeq(int one, int other) {
    for (Link link : links) {
      if (link.relation().equals("qeq")
          && ((link.left() == one && link.right() == other)
              || (link.left() == other && link.right() == one))) {
        return true;
      }
    }
    return false;
  }

  /** Into how many groups the predications fall that share no variable or constraint. */
  int pieces() {
    int[] parents = new int[variables.length];
    Arrays.setAll(parents, v -> v);
    for (Link link : links) {
      parents[root(link.left(), parents)] = root(link.right(), parents);
    }
    int[] members = new int[rels.length];
    for (int i = 0; i < rels.length; i++) {
      members[i] = -1;
      for (int argument : rels[i].arguments) {
        if (argument >= 0) {
          members[i] = members[i] < 0 ? argument : members[i];
          parents[root(argument, parents)] = root(members[i], parents);
        }
      }
    }
    BitSet roots = new BitSet();
    Arrays.stream(members).filter(v -> v >= 0).forEach(v -> roots.set(root(v, parents)));
    return roots.cardinality();
  }

  private static int root(int variable, int[] parents) {
    int root = variable;
    while (parents[root] != root) {
      root = parents[root];
    }
    return root;
  }

  /**
   * A hash that ignores the order of predications and the numbers of variables, by colour
   * refinement (Weisfeiler and Leman 1968).
   */
  long fingerprint() {
    long[] colours = new long[variables.length];
    for (int v = 0; v < colours.length; v++) {
      colours[v] = variables[v].hash + (v == top ? 1 : 0) + (v == index ? 2 : 0);
    }
    long total = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long[] next = colours.clone();
      total = 0;
      for (Rel rel : rels) {
        long colour = rel.origins.hashCode();
        for (int i = 0; i < rel.roles.length; i++) {
          int v = rel.arguments[i];
          colour +=
              Value.mix(
                  (v < 0 ? rel.constants[i].name().hashCode() : colours[v]) * 127 + rel.roles[i]);
        }
        for (int i = 0; i < rel.roles.length; i++) {
          if (rel.arguments[i] >= 0) {
            next[rel.arguments[i]] += Value.mix(colour + rel.roles[i]);
          }
        }
        total += Value.mix(colour);
      }
      for (Link link : links) {
        long colour =
            Value.mix(
                colours[link.left()] * 31 + colours[link.right()] + link.relation().hashCode());
        next[link.left()] += colour;
        next[link.right()] += Value.mix(colour);
        total += colour;
      }
      colours = next;
    }
    return total + (top < 0 ? 0 : Value.mix(colours[top])) + (index < 0 ? 0 : colours[index]);
  }
}
