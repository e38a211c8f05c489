package dev.wataru.semantics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A named partial order with multiple inheritance, as in a SEM-I. Immutable. */
public final class Hierarchy implements Subsumption {
  private final Map<String, List<String>> parents;
  private final Map<String, List<String>> children = new HashMap<>();

  Hierarchy(Map<String, List<String>> declared) {
    parents = declared;
    declared.forEach(
        (name, above) -> {
          for (String parent : above) {
            children.computeIfAbsent(parent, key -> new ArrayList<>()).add(name);
          }
        });
    children.keySet().forEach(name -> parents.putIfAbsent(name, List.of()));
  }

  /** Every name. */
  public Set<String> names() {
    return Collections.unmodifiableSet(parents.keySet());
  }

  /** Whether the hierarchy has this name. */
  public boolean contains(String name) {
    return parents.containsKey(name);
  }

  /** The names directly above one. */
  public List<String> parents(String name) {
    return parents.getOrDefault(name, List.of());
  }

  /** All names above one, nearest first. */
  public Set<String> ancestors(String name) {
    return closure(name, parents);
  }

  /** All names below one, nearest first. */
  public Set<String> descendants(String name) {
    return closure(name, children);
  }

  @Override
  public boolean subsumes(String general, String specific) {
    return general.equals(specific)
        || (children.containsKey(general) && ancestors(specific).contains(general));
  }

  /** Whether some name lies at or below both. */
  public boolean compatible(String a, String b) {
    return subsumes(a, b)
        || subsumes(b, a)
        || !Collections.disjoint(descendants(a), descendants(b));
  }

  /** A name that is its own ancestor, if there is one. */
  Optional<String> cycle() {
    return children.keySet().stream()
        .filter(name -> ancestors(name).contains(name))
        .sorted()
        .findFirst();
  }

  private static Set<String> closure(String name, Map<String, List<String>> edges) {
    Set<String> found = new LinkedHashSet<>();
    Deque<String> queue = new ArrayDeque<>(edges.getOrDefault(name, List.of()));
    while (!queue.isEmpty()) {
      String next = queue.remove();
      if (found.add(next)) {
        queue.addAll(edges.getOrDefault(next, List.of()));
      }
    }
    return found;
  }
}
