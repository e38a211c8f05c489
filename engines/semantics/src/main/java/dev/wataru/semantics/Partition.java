package dev.wataru.semantics;

import java.util.HashMap;
import java.util.Map;

/** Disjoint sets (union-find with path halving). An element starts in a set of its own. */
final class Partition<T> {
  private final Map<T, T> parents = new HashMap<>();

  /** The element that stands for the set of this one. */
  T find(T element) {
    T current = element;
    for (T parent = parents.get(current); parent != null; parent = parents.get(current)) {
      T grandparent = parents.getOrDefault(parent, parent);
      parents.put(current, grandparent);
      current = grandparent;
    }
    return current;
  }

  void join(T a, T b) {
    T root = find(a);
    T other = find(b);
    if (!root.equals(other)) {
      parents.put(other, root);
    }
  }
}
