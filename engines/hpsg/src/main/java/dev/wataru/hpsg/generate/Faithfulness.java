package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.Semi;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether the MRSs of realizations have the links, and perhaps the properties, of an input.
 */
final class Faithfulness {
  private final Mrs input;
  private final List<PredicateOrder.Wanted> wanted;
  private final boolean withProperties;
  private final @Nullable Semi semi;
  private final Workspace work;

  Faithfulness(
      Mrs input,
      List<PredicateOrder.Wanted> wanted,
      boolean withProperties,
      @Nullable Semi semi,
      Workspace work) {
    this.input = input;
    this.wanted = wanted;
    this.withProperties = withProperties;
    this.semi = semi;
    this.work = work;
  }

  boolean holds(Mrs output) {
    Search search = new Search(output);
    Map<String, String> pairs = new HashMap<>();
    String index = input.index();
    return input.rels().size() == output.rels().size()
        && (withProperties || input.icons().size() >= new HashSet<>(output.icons()).size())
        && (index == null || !withProperties || search.pair(pairs, index, output.index()))
        && search.predications(0, pairs);
  }

  /** Subsumption between sorts, values or relations, by the SEM-I or by the grammar's types. */
  private boolean subsumes(String general, String specific) {
    if (general.equalsIgnoreCase(specific)) {
      return true;
    }
    if (semi != null && semi.values().contains(general) && semi.values().contains(specific)) {
      return semi.values().subsumes(general, specific);
    }
    int upper = work.types.type(general);
    int lower = work.types.type(specific);
    return Math.min(upper, lower) != TypeSystem.NONE && work.types.subsumes(upper, lower);
  }

  private static boolean sortSubsumes(String general, String specific) {
    return general.equals(specific)
        || general.equals("u")
        || (general.equals("i") && (specific.equals("e") || specific.equals("x")))
        || (general.equals("p") && (specific.equals("h") || specific.equals("x")));
  }

  private static String topLabel(Mrs mrs) {
    String top = Objects.requireNonNullElse(mrs.top(), "");
    return mrs.hcons().stream()
        .filter(constraint -> constraint.left().equals(top))
        .map(Constraint::right)
        .findFirst()
        .orElse(top);
  }

  /** A backtracking search for the output's counterpart of each predication and variable. */
  private final class Search {
    private final Mrs output;
    private final List<String> predicates;
    private final boolean[] taken;

    Search(Mrs output) {
      this.output = output;
      this.predicates =
          output.rels().stream().map(e -> Predicates.normalize(e.predicate())).toList();
      this.taken = new boolean[predicates.size()];
    }

    boolean pair(Map<String, String> pairs, String from, @Nullable String to) {
      String known = pairs.get(from);
      if (to == null || known != null) {
        return to != null && to.equals(known);
      }
      if (pairs.containsValue(to) && !Mrs.sortOf(to).equals("h")) {
        return false;
      }
      pairs.put(from, to);
      return !withProperties || expresses(from, to);
    }

    private boolean expresses(String from, String to) {
      Map<String, String> found = new HashMap<>(output.propertiesOf(to));
      if (semi != null) {
        semi.propertiesOf(Mrs.sortOf(to)).forEach(found::putIfAbsent);
      }
      return sortSubsumes(Mrs.sortOf(from), Mrs.sortOf(to))
          && input.propertiesOf(from).entrySet().stream()
              .allMatch(each -> subsumes(each.getValue(), found.getOrDefault(each.getKey(), "")));
    }

    boolean predications(int next, Map<String, String> pairs) {
      if (next == taken.length) {
        String top = pairs.get(topLabel(input));
        return (top == null || top.equals(topLabel(output)))
            && input.hcons().stream()
                .filter(each -> !each.left().equals(input.top()))
                .allMatch(each -> has(output.hcons(), each, pairs))
            && input.icons().stream().allMatch(each -> has(output.icons(), each, pairs));
      }
      Ep ep = input.rels().get(next);
      for (int place = 0; place < taken.length; place++) {
        Ep other = output.rels().get(place);
        work.charge(2);
        if (taken[place]
            || !wanted.get(next).covered().contains(predicates.get(place))
            || (ep.carg() != null && !ep.carg().equals(other.carg()))) {
          continue;
        }
        Map<String, String> more = new HashMap<>(pairs);
        work.charge(4L * more.size());
        taken[place] = true;
        if (pair(more, ep.label(), other.label())
            && ep.args().entrySet().stream()
                .allMatch(arg -> pair(more, arg.getValue(), other.args().get(arg.getKey())))
            && predications(next + 1, more)) {
          return true;
        }
        taken[place] = false;
      }
      return false;
    }

    private boolean has(List<Constraint> given, Constraint needed, Map<String, String> pairs) {
      return given.stream()
          .anyMatch(
              other ->
                  subsumes(needed.relation(), other.relation())
                      && other.left().equals(pairs.getOrDefault(needed.left(), other.left()))
                      && other.right().equals(pairs.getOrDefault(needed.right(), other.right())));
    }
  }
}
