package dev.wataru.semantics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Structural tests of an MRS. None needs a grammar. */
public final class WellFormedness {
  private WellFormedness() {}

  /**
   * Whether every predication can be reached from every other. Two are linked if they share a label
   * or an ARG0, or if an argument of one is, or is qeq to, the label or ARG0 of the other.
   */
  public static boolean isConnected(Mrs mrs) {
    return components(mrs).size() <= 1;
  }

  /** The connected groups of predications, in the order of their first members. */
  public static List<List<Ep>> components(Mrs mrs) {
    Set<String> anchors = new HashSet<>();
    for (Ep ep : mrs.rels()) {
      anchors.add(ep.label());
      if (ep.arg0() != null) {
        anchors.add(ep.arg0());
      }
    }
    Map<String, String> lows = lows(mrs);
    Partition<String> linked = new Partition<>();
    for (Ep ep : mrs.rels()) {
      for (String value : ep.args().values()) {
        String target = lows.getOrDefault(value, value);
        if (anchors.contains(target)) {
          linked.join(ep.label(), target);
        }
      }
    }
    Map<String, List<Ep>> groups = new LinkedHashMap<>();
    for (Ep ep : mrs.rels()) {
      groups.computeIfAbsent(linked.find(ep.label()), root -> new ArrayList<>()).add(ep);
    }
    return List.copyOf(groups.values());
  }

  /** Whether an MRS has no {@link #faults}. */
  public static boolean isWellFormed(Mrs mrs) {
    return faults(mrs).isEmpty();
  }

  /**
   * Why an MRS is ill-formed, in words. A well-formed MRS is connected, gives each predication but
   * the quantifiers an ARG0 of its own, and has handles that could form a scope tree. The last is a
   * quick necessary test; no scope tree is built.
   */
  public static List<String> faults(Mrs mrs) {
    List<String> faults = new ArrayList<>();
    List<List<Ep>> components = components(mrs);
    for (int i = 1; i < components.size(); i++) {
      faults.add(
          components.get(i).get(0).predicate()
              + " is not connected to "
              + components.get(0).get(0).predicate());
    }
    Set<String> intrinsic = new HashSet<>();
    for (Ep ep : mrs.rels()) {
      if (ep.isQuantifier()) {
        continue;
      }
      if (ep.arg0() == null) {
        faults.add(ep.predicate() + " has no ARG0");
      } else if (!intrinsic.add(ep.arg0())) {
        faults.add(ep.predicate() + " shares its ARG0 " + ep.arg0() + " with another predication");
      }
    }
    scopeFaults(mrs, faults);
    return faults;
  }

  private static void scopeFaults(Mrs mrs, List<String> faults) {
    Set<String> labels = mrs.rels().stream().map(Ep::label).collect(Collectors.toSet());
    Map<String, String> lows = lows(mrs);
    Set<String> selected = new HashSet<>();
    if (mrs.top() == null || !lows.containsKey(mrs.top())) {
      faults.add("the top is not qeq to a label");
    } else {
      selected.add(mrs.top());
    }
    for (Ep ep : mrs.rels()) {
      for (String handle : ep.args().values()) {
        if (!Mrs.sortOf(handle).equals("h")) {
          continue;
        }
        String low = lows.get(handle);
        if (handle.equals(ep.label())) {
          faults.add(ep.predicate() + " takes its own label as an argument");
        } else if (!selected.add(handle) && (low != null || labels.contains(handle))) {
          faults.add(handle + " is an argument more than once");
        }
        if (low != null) {
          selected.add(low);
        }
      }
    }
    lows.forEach(
        (high, low) -> {
          if (!selected.contains(high)) {
            faults.add(high + " is constrained but is no argument");
          }
          if (!labels.contains(low)) {
            faults.add(high + " is qeq to " + low + ", which labels nothing");
          }
        });
  }

  /** The low end of each handle constraint, by its high end. */
  static Map<String, String> lows(Mrs mrs) {
    Map<String, String> lows = new LinkedHashMap<>();
    mrs.hcons().forEach(constraint -> lows.put(constraint.left(), constraint.right()));
    return lows;
  }
}
