package dev.wataru.semantics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which predication, by position, stands for each variable and each label of an MRS once variables
 * are removed (Copestake 2009, section 3).
 *
 * <p>In a well-formed MRS one predication has a given variable as its ARG0. Where several do, the
 * choices here are PyDelphin's: the first is its {@link #owner} and the last its {@link #target}.
 */
final class Heads {
  private final Mrs mrs;
  private final Map<String, String> lows;
  private final Map<String, Integer> owners = new HashMap<>();
  private final Map<String, Integer> targets = new HashMap<>();
  private final Map<String, List<Integer>> scopes = new LinkedHashMap<>();
  private final Map<String, List<Integer>> representatives = new LinkedHashMap<>();

  Heads(Mrs mrs) {
    this.mrs = mrs;
    lows = WellFormedness.lows(mrs);
    for (int i = 0; i < mrs.rels().size(); i++) {
      Ep ep = mrs.rels().get(i);
      scopes.computeIfAbsent(ep.label(), label -> new ArrayList<>()).add(i);
      if (!ep.isQuantifier() && ep.arg0() != null) {
        owners.putIfAbsent(ep.arg0(), i);
        targets.put(ep.arg0(), i);
      }
    }
    scopes.forEach((label, members) -> representatives.put(label, choose(members)));
  }

  /** The arguments of a predication other than its ARG0. */
  static Map<String, String> outgoing(Ep ep) {
    Map<String, String> args = new LinkedHashMap<>(ep.args());
    args.remove("ARG0");
    return args;
  }

  @Nullable Integer owner(@Nullable String variable) {
    return owners.get(variable);
  }

  @Nullable Integer target(@Nullable String variable) {
    return targets.get(variable);
  }

  boolean isHole(String handle) {
    return lows.containsKey(handle);
  }

  /** The best representative of the label that a handle is, or is qeq to. */
  @Nullable Integer head(@Nullable String handle) {
    List<Integer> ranked = representatives.get(lows.getOrDefault(handle, handle));
    return ranked == null ? null : ranked.get(0);
  }

  /** For each label, those of its predications that modify no other, best first. */
  Collection<List<Integer>> representatives() {
    return representatives.values();
  }

  private List<Integer> choose(List<Integer> members) {
    if (members.size() == 1) {
      return members;
    }
    // For each predication, the members that it is or lies below; two are enough to know.
    Map<Integer, Set<Integer>> above = new HashMap<>();
    for (int member : members) {
      Deque<Integer> open = new ArrayDeque<>(List.of(member));
      while (!open.isEmpty()) {
        int next = open.pop();
        Set<Integer> known = above.computeIfAbsent(next, key -> new HashSet<>());
        if (known.size() < 2 && known.add(member)) {
          for (String value : outgoing(mrs.rels().get(next)).values()) {
            open.addAll(
                scopes.getOrDefault(
                    scopes.containsKey(value) ? value : lows.get(value), List.of()));
          }
        }
      }
    }
    List<Integer> heads = members.stream().filter(member -> !modifies(member, above)).toList();
    return (heads.isEmpty() ? members : heads)
        .stream().sorted(Comparator.comparingInt(this::rank)).toList();
  }

  private boolean modifies(int member, Map<Integer, Set<Integer>> above) {
    return outgoing(mrs.rels().get(member)).values().stream()
        .flatMap(value -> above.getOrDefault(owners.get(value), Set.of()).stream())
        .anyMatch(other -> other != member);
  }

  /** Quantifiers and instances come first, then tensed events, other events and the rest. */
  private int rank(int position) {
    Ep ep = mrs.rels().get(position);
    String variable = Objects.requireNonNullElse(ep.arg0(), "");
    String sort = Mrs.sortOf(variable);
    if (ep.isQuantifier() || sort.equals("x")) {
      return 0;
    }
    if (!sort.equals("e")) {
      return 3;
    }
    return mrs.propertiesOf(variable).getOrDefault("TENSE", "untensed").equalsIgnoreCase("untensed")
        ? 2
        : 1;
  }
}
