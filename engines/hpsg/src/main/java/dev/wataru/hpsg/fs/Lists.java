package dev.wataru.hpsg.fs;

import dev.wataru.hpsg.tdl.Config;
import java.util.Arrays;

/** Reads and builds a grammar's lists and difference lists. */
public final class Lists {
  private final int first;
  private final int rest;
  private final int list;
  private final int last;
  private final int nullType;

  public Lists(TypeSystem types, Config config) {
    first = types.feature("FIRST");
    rest = types.feature("REST");
    list = types.feature("LIST");
    last = types.feature("LAST");
    nullType = types.type(config.word("null-type", "null"));
  }

  /**
   * The items of a list, or of a wrapper with the features LIST and perhaps LAST. An item that is
   * not filled in is {@link Dag#ABSENT}.
   */
  public int[] items(Dag dag, int node) {
    int wrapped = dag.get(node, list);
    int end = dag.get(node, last);
    int[] items = new int[4];
    int count = 0;
    int cell = wrapped == Dag.ABSENT ? node : wrapped;
    while (cell != end
        && (dag.get(cell, first) != Dag.ABSENT || dag.get(cell, rest) != Dag.ABSENT)) {
      if (count == items.length) {
        items = Arrays.copyOf(items, 2 * count);
      }
      items[count++] = dag.get(cell, first);
      cell = dag.get(cell, rest);
    }
    return Arrays.copyOf(items, count);
  }

  /** The {@link #items} that are filled in. */
  public int[] present(Dag dag, int node) {
    return Arrays.stream(items(dag, node)).filter(item -> item != Dag.ABSENT).toArray();
  }

  /** Unifies nodes with the first items of a list. Gives the rest, or {@link Dag#ABSENT}. */
  public int unifyItems(Unifier unifier, int node, int[] items) {
    int cell = node;
    for (int item : items) {
      if (!unifier.unify(unifier.descend(cell, first), item)) {
        return Dag.ABSENT;
      }
      cell = unifier.descend(cell, rest);
    }
    return cell;
  }

  /** Makes a node the list of exactly these items. */
  public boolean unifyList(Unifier unifier, int node, int[] items) {
    return nullType != TypeSystem.NONE
        && unifier.constrain(unifyItems(unifier, node, items), nullType);
  }

  /** Makes a node the difference list of exactly these items. */
  public boolean unifyDifferenceList(Unifier unifier, int node, int[] items) {
    int end = unifyItems(unifier, unifier.descend(node, list), items);
    return unifier.unify(end, unifier.descend(node, last));
  }
}
