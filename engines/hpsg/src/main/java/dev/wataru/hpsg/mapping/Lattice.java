package dev.wataru.hpsg.mapping;

import dev.wataru.hpsg.fs.Dag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Feature structures between vertices. A vertex is a number, and may be added between others. */
public final class Lattice {
  /** Rules that go beyond this many items are taken to feed themselves for ever. */
  private static final int MAX_ITEMS = 50_000;

  private final List<Item> items = new ArrayList<>();
  private final List<Double> places = new ArrayList<>();
  private final int end;
  private int made;

  /** An edge of the lattice. */
  public static final class Item {
    public final int from;
    public final int to;
    public final Dag dag;

    /** How many items were added before this one. */
    public final int serial;

    boolean removed;

    private Item(int from, int to, Dag dag, int serial) {
      this.from = from;
      this.to = to;
      this.dag = dag;
      this.serial = serial;
    }
  }

  /** An empty lattice with the vertices from 0 to {@code end}. */
  public Lattice(int end) {
    this.end = end;
    for (int vertex = 0; vertex <= end; vertex++) {
      places.add((double) vertex);
    }
  }

  public void add(int from, int to, Dag dag) {

    items.add(new Item(from, to, dag, made++));
  }

  boolean isFull() {
    return made >= MAX_ITEMS;
  }

  /** The items, oldest first. */
  public List<Item> items() {
    return items;
  }

  void remove(Item item) {
    item.removed = true;
    items.remove(item);
  }

  int end() {
    return end;
  }

  /** A number that orders the vertices. */
  public double place(int vertex) {
    return places.get(vertex);
  }

  int addVertex(double place) {
    places.add(place);
    return places.size() - 1;
  }

  /** For each vertex that is in use, its rank from left to right. */
  public int[] ranks() {
    Set<Integer> used =
        new TreeSet<>(Comparator.<Integer>comparingDouble(this::place).thenComparing(v -> v));
    for (Item item : items) {
      used.add(item.from);
      used.add(item.to);
    }
    int[] ranks = new int[places.size()];
    int next = 0;
    for (int vertex : used) {
      ranks[vertex] = next++;
    }
    return ranks;
  }
}
