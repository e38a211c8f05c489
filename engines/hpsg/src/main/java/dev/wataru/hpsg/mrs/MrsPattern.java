package dev.wataru.hpsg.mrs;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.tdl.Definitions;
import dev.wataru.hpsg.words.PerlPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;

/**
 * The matching half of a transfer rule that is written in a grammar's own types, as trigger and
 * idiom rules are. It matches if its CONTEXT and INPUT do, and its FILTER then does not. Variables
 * of the MRS are never merged, and only trigger rules heed their flags. Thread-safe.
 */
public final class MrsPattern {
  private final Geometry at;
  private final TypeSystem types;
  private final Dag dag;
  private final List<Element> elements = new ArrayList<>();
  private final int required;
  private final Set<Integer> equal = new HashSet<>();
  private final Set<Integer> subsume = new HashSet<>();

  /** A predication, or else a handle constraint, with what its predicate must be. */
  private record Element(int node, boolean predication, Predicate<String> predicate) {}

  /**
   * Reads a rule.
   *
   * @param predicates says which predicates match a type or string of the rule
   */
  public MrsPattern(Instance rule, Geometry at, IntFunction<Predicate<String>> predicates) {
    this.at = at;
    this.types = at.types;
    Dag source = rule.dag();
    Map<Integer, Integer> general = new HashMap<>();
    add(rule, "CONTEXT", predicates, general);
    add(rule, "INPUT", predicates, general);
    required = elements.size();
    add(rule, "FILTER", predicates, general);
    dag = source.retyped(general);
    if (rule.status().equals(Definitions.TRIGGER)) {
      Arrays.stream(list(source, "FLAGS", "EQUAL")).forEach(equal::add);
      Arrays.stream(list(source, "FLAGS", "SUBSUME")).forEach(subsume::add);
    }
  }

  private int[] list(Dag source, String part, String list) {
    return at.lists.present(source, source.get(types.path(List.of(part, list))));
  }

  private void add(
      Instance rule,
      String part,
      IntFunction<Predicate<String>> predicates,
      Map<Integer, Integer> general) {
    Dag source = rule.dag();
    for (int node : list(source, part, "RELS")) {
      int predicate = source.get(node, at.predicate);
      Predicate<String> test = any -> true;
      if (predicate != Dag.ABSENT) {
        String name = types.name(source.type(predicate));
        try {
          test =
              name.startsWith("~")
                  ? PerlPattern.compile(name.substring(1)).asPredicate()
                  : predicates.apply(source.type(predicate));
        } catch (PatternSyntaxException e) {
          throw rule.fault("the predicate " + name + " is malformed: " + e.getDescription());
        }
        general.put(predicate, TypeSystem.TOP);
      }
      elements.add(new Element(node, true, test));
    }
    for (int node : list(source, part, "HCONS")) {
      elements.add(new Element(node, false, any -> true));
    }
  }

  /** Whether the pattern occurs in an MRS. */
  public boolean matches(Relations mrs, Workspace work) {
    return matches(mrs, Dag.ABSENT, work);
  }

  /** Whether it occurs in a way that includes a relation, given by its node. */
  public boolean matches(Relations mrs, int including, Workspace work) {
    int[][] candidates = new int[elements.size()][];
    for (int i = 0; i < candidates.length; i++) {
      candidates[i] = candidates(elements.get(i), mrs);
      work.charge(4L * mrs.nodes().length);
      if (i < required && candidates[i].length == 0) {
        return false;
      }
    }
    return new Search(mrs, work, candidates, including).extend(0, required);
  }

  private int[] candidates(Element element, Relations mrs) {
    int[] nodes = element.predication ? mrs.nodes() : mrs.constraints();
    int[] found = new int[nodes.length];
    int count = 0;
    for (int i = 0; i < nodes.length; i++) {
      if ((!element.predication || element.predicate.test(mrs.predicates().get(i)))
          && fits(element.node, mrs.dag(), nodes[i])) {
        found[count++] = nodes[i];
      }
    }
    return Arrays.copyOf(found, count);
  }

  /**
   * A role may be missing unless it is flagged. EQUAL asks for the very type; SUBSUME, as in ACE,
   * for any that unifies.
   */
  private boolean fits(int node, Dag mrs, int other) {
    for (int arc = 0; arc < dag.arity(node); arc++) {
      int value = dag.value(node, arc);
      int actual = mrs.get(other, dag.feature(node, arc));
      boolean fits =
          actual == Dag.ABSENT
              ? !equal.contains(value) && !subsume.contains(value)
              : dag.mayUnify(types, value, mrs, actual)
                  && (dag.type(value) == mrs.type(actual) || !equal.contains(value));
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  /** A backtracking search for distinct nodes of the MRS, one for each element. */
  private final class Search {
    private final Relations mrs;
    private final Workspace work;
    private final int[][] candidates;
    private final int[] chosen;
    private final int including;

    Search(Relations mrs, Workspace work, int[][] candidates, int including) {
      this.including = including;
      this.mrs = mrs;
      this.work = work;
      this.candidates = candidates;
      this.chosen = new int[candidates.length];
    }

    boolean extend(int next, int end) {
      if (next == end) {
        return (including == Dag.ABSENT
                || Arrays.stream(chosen, 0, required).anyMatch(node -> node == including))
            && unifies(end)
            && (end == chosen.length || !extend(end, chosen.length));
      }
      for (int candidate : candidates[next]) {
        chosen[next] = candidate;
        work.charge(4);
        if (agrees(next) && extend(next + 1, end)) {
          return true;
        }
      }
      return false;
    }

    /** Whether an element's choice is new, and gives each shared variable the same value. */
    private boolean agrees(int latest) {
      int node = elements.get(latest).node;
      for (int earlier = 0; earlier < latest; earlier++) {
        if (chosen[earlier] == chosen[latest] && (earlier >= required || latest < required)) {
          return false;
        }
        int other = elements.get(earlier).node;
        for (int i = 0; i < dag.arity(node); i++) {
          for (int j = 0; j < dag.arity(other); j++) {
            if (dag.value(node, i) == dag.value(other, j)
                && differ(
                    mrs.dag().get(chosen[latest], dag.feature(node, i)),
                    mrs.dag().get(chosen[earlier], dag.feature(other, j)))) {
              return false;
            }
          }
        }
      }
      return true;
    }

    private static boolean differ(int a, int b) {
      return a != b && a != Dag.ABSENT && b != Dag.ABSENT;
    }

    private boolean unifies(int count) {
      Unifier unifier = work.fresh();
      unifier.load(dag);
      int base = unifier.load(mrs.dag()) - mrs.dag().root();
      for (int i = 0; i < count; i++) {
        int node = elements.get(i).node;
        for (int arc = 0; arc < dag.arity(node); arc++) {
          int value = mrs.dag().get(chosen[i], dag.feature(node, arc));
          if (value != Dag.ABSENT && !unifier.unify(dag.value(node, arc), base + value)) {
            return false;
          }
        }
      }
      return true;
    }
  }
}
