package dev.wataru.hpsg.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The positional constraints of a mapping rule, such as {@code I1<I2, O1@I1, O1@I2}. Slots are
 * numbered inputs first, then contexts, then outputs.
 */
final class Positions {
  private static final int START = -1;
  private static final int END = -2;
  private static final Pattern PART = Pattern.compile("[ICO]\\d{1,3}|<<|>>|\\S");

  private final int inputs;
  private final int matched;
  private final int outputs;
  private final List<Relation> relations = new ArrayList<>();

  private enum Kind {
    SAME_CELL,
    ADJACENT,
    BEFORE
  }

  private record Relation(int left, Kind kind, int right) {}

  /** Throws {@link IllegalArgumentException} if the text is malformed. */
  Positions(String text, int inputs, int contexts, int outputs) {
    this.inputs = inputs;
    this.matched = inputs + contexts;
    this.outputs = outputs;
    for (String chain : text.split(",")) {
      List<String> parts = PART.matcher(chain).results().map(part -> part.group()).toList();
      if (parts.size() % 2 == 0 && !parts.isEmpty()) {
        throw new IllegalArgumentException("the position '" + chain.strip() + "' is incomplete");
      }
      for (int i = 1; i < parts.size(); i += 2) {
        int left = slot(parts.get(i - 1));
        int right = slot(parts.get(i + 1));
        relations.add(
            switch (parts.get(i)) {
              case "@" -> new Relation(left, Kind.SAME_CELL, right);
              case "<" -> new Relation(left, Kind.ADJACENT, right);
              case ">" -> new Relation(right, Kind.ADJACENT, left);
              case "<<" -> new Relation(left, Kind.BEFORE, right);
              case ">>" -> new Relation(right, Kind.BEFORE, left);
              default -> throw new IllegalArgumentException(parts.get(i) + " is no relation");
            });
      }
    }
  }

  /** The slot of a name such as {@code C1}. */
  int slot(String name) {
    if (name.equals("^") || name.equals("$")) {
      return name.equals("^") ? START : END;
    }
    int kind = name.length() > 1 ? "ICO".indexOf(name.charAt(0)) : -1;
    int[] bounds = {0, inputs, matched, matched + outputs};
    int slot = kind < 0 ? -1 : bounds[kind] + Integer.parseInt(name.substring(1)) - 1;
    if (kind < 0 || slot < bounds[kind] || slot >= bounds[kind + 1]) {
      throw new IllegalArgumentException("the rule has no item " + name);
    }
    return slot;
  }

  /** Whether the item in a slot stands as it must to those in the slots before it. */
  boolean allow(Lattice lattice, Lattice.Item[] items, int slot) {
    for (Relation relation : relations) {
      if (Math.max(relation.left, relation.right) != slot) {
        continue;
      }
      int leftEnd = relation.left < 0 ? boundary(lattice, relation.left) : items[relation.left].to;
      int rightStart =
          relation.right < 0 ? boundary(lattice, relation.right) : items[relation.right].from;
      boolean holds =
          switch (relation.kind) {
            case ADJACENT -> leftEnd == rightStart;
            case BEFORE -> lattice.place(leftEnd) <= lattice.place(rightStart);
            case SAME_CELL ->
                Math.min(relation.left, relation.right) >= 0
                    && items[relation.left].from == rightStart
                    && items[relation.right].to == leftEnd;
          };
      if (!holds) {
        return false;
      }
    }
    return true;
  }

  /** Whether the rule makes nothing, and all that it matches lies in one cell, no matter which. */
  boolean onlyDropsWithinACell() {
    return outputs == 0
        && relations.stream()
            .allMatch(each -> each.kind == Kind.SAME_CELL && Math.min(each.left, each.right) >= 0)
        && IntStream.range(1, matched)
            .allMatch(
                slot ->
                    relations.stream()
                        .anyMatch(
                            each ->
                                each.left != each.right
                                    && Math.max(each.left, each.right) == slot));
  }

  private static int boundary(Lattice lattice, int slot) {
    return slot == START ? 0 : lattice.end();
  }

  /** The two vertices of each output. Outputs that follow one another get a new one between. */
  int[][] place(Lattice lattice, Lattice.Item[] items) {
    int[][] cells = new int[outputs][];
    Arrays.setAll(cells, output -> cover(lattice, items, matched + output));
    for (Relation relation : relations) {
      if (relation.kind != Kind.ADJACENT || Math.min(relation.left, relation.right) < 0) {
        continue;
      }
      if (relation.left >= matched && relation.right >= matched) {
        int[] left = cells[relation.left - matched];
        int[] right = cells[relation.right - matched];
        if (left[1] != right[0]) {
          left[1] = lattice.addVertex((lattice.place(left[0]) + lattice.place(right[1])) / 2);
          right[0] = left[1];
        }
      } else if (relation.left >= matched) {
        cells[relation.left - matched][1] = items[relation.right].from;
      } else if (relation.right >= matched) {
        cells[relation.right - matched][0] = items[relation.left].to;
      }
    }
    return cells;
  }

  /** The span of the items that an output is at; of all the inputs if it names none. */
  private int[] cover(Lattice lattice, Lattice.Item[] items, int output) {
    List<Lattice.Item> under = new ArrayList<>();
    for (Relation relation : relations) {
      int other = Math.min(relation.left, relation.right);
      if (relation.kind == Kind.SAME_CELL
          && Math.max(relation.left, relation.right) == output
          && other >= 0
          && other < matched) {
        under.add(items[other]);
      }
    }
    if (under.isEmpty()) {
      under = Arrays.asList(items).subList(0, inputs > 0 ? inputs : matched);
    }
    Comparator<Integer> order = Comparator.comparingDouble(lattice::place);
    return new int[] {
      under.stream().map(item -> item.from).min(order).orElseThrow(),
      under.stream().map(item -> item.to).max(order).orElseThrow()
    };
  }
}
