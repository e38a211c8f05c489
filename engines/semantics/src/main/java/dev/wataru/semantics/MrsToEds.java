package dev.wataru.semantics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** MRS to EDS (Oepen and Lønning 2006, section 3), with predicate modification. */
final class MrsToEds {
  private final Mrs mrs;
  private final Heads heads;

  /** For each predication, the positions of its arguments by role. */
  private final List<Map<String, Integer>> arguments = new ArrayList<>();

  private MrsToEds(Mrs mrs) {
    this.mrs = mrs;
    heads = new Heads(mrs);
  }

  static Eds convert(Mrs mrs) {
    return new MrsToEds(mrs).eds();
  }

  private Eds eds() {
    List<String> names = new ArrayList<>();
    Map<String, Node> nodes = new LinkedHashMap<>();
    int anonymous = 0;
    for (Ep ep : mrs.rels()) {
      String variable = ep.isQuantifier() ? null : ep.arg0();
      boolean owns = variable != null && !nodes.containsKey(variable);
      String name = owns ? variable : "_" + ++anonymous;
      names.add(name);
      nodes.put(name, Node.of(ep, mrs));
      // As in PyDelphin, a predication that repeats another's ARG0 is left without arguments.
      arguments.add(owns || variable == null ? argumentsOf(ep) : new TreeMap<>());
    }
    attachPredicateModifiers();
    List<Eds.Edge> edges = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String from = names.get(i);
      arguments.get(i).forEach((role, to) -> edges.add(new Eds.Edge(from, role, names.get(to))));
    }
    Integer top = heads.head(mrs.top());
    Integer index = heads.target(mrs.index());
    if (top == null && index != null) {
      top = heads.head(mrs.rels().get(index).label());
    }
    return new Eds(top == null ? null : names.get(top), nodes, edges);
  }

  private Map<String, Integer> argumentsOf(Ep ep) {
    Map<String, Integer> found = new TreeMap<>();
    if (ep.isQuantifier()) {
      found.put("BV", heads.owner(ep.arg0()));
    } else {
      Heads.outgoing(ep)
          .forEach(
              (role, value) ->
                  found.put(
                      role, heads.head(value) != null ? heads.head(value) : heads.target(value)));
    }
    found.values().removeIf(Objects::isNull);
    return found;
  }

  /** Joins what only a shared label connects, such as "nearly" to "every", by an unused ARG1. */
  private void attachPredicateModifiers() {
    Partition<Integer> components = new Partition<>();
    for (int i = 0; i < arguments.size(); i++) {
      for (int target : arguments.get(i).values()) {
        components.join(i, target);
      }
    }
    for (List<Integer> ranked : heads.representatives()) {
      Set<Integer> joined = new HashSet<>(List.of(components.find(ranked.get(0))));
      for (int other : ranked) {
        String sort = Mrs.sortOf(mrs.rels().get(other).args().getOrDefault("ARG1", "u"));
        if (sort.equals("u") && joined.add(components.find(other))) {
          arguments.get(other).put("ARG1", ranked.get(0));
        }
      }
    }
  }
}
