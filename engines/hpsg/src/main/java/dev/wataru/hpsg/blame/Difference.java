package dev.wataru.hpsg.blame;

import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says what an MRS asks for that another with the same predications does not express. */
final class Difference {
  private static final int SHOWN = 4;

  private Difference() {}

  /** As in {@code does not express: ARG1 of _bark_v is _dog_n}. */
  static String between(Mrs input, Mrs output) {
    List<String> lacking = new ArrayList<>(facts(input));
    lacking.removeAll(facts(output));
    if (lacking.isEmpty()) {
      return input.icons().size() < output.icons().size()
          ? "adds individual constraints that the input lacks"
          : "has the predications, but not all of their links and properties";
    }
    return "does not express that "
        + String.join("; ", lacking.subList(0, Math.min(SHOWN, lacking.size())));
  }

  /** The links and then the properties of an MRS, in terms of predicates and not of variables. */
  private static Set<String> facts(Mrs mrs) {
    Set<String> facts = new LinkedHashSet<>();
    target(mrs, mrs.top()).ifPresent(to -> facts.add("the top is " + to));
    target(mrs, mrs.index()).ifPresent(to -> facts.add("the index is " + to));
    for (Ep ep : mrs.rels()) {
      ep.args()
          .forEach(
              (role, value) ->
                  target(mrs, value)
                      .filter(to -> !to.equals(name(ep)))
                      .ifPresent(to -> facts.add(role + " of " + name(ep) + " is " + to)));
      for (Ep other : mrs.rels()) {
        if (ep.label().equals(other.label()) && name(ep).compareTo(name(other)) < 0) {
          facts.add(name(ep) + " and " + name(other) + " share a label");
        }
      }
    }
    for (Constraint each : mrs.icons()) {
      target(mrs, each.right()).ifPresent(to -> facts.add(to + " is the " + each.relation()));
    }
    for (Ep ep : mrs.rels()) {
      String own = ep.arg0();
      if (own != null && !ep.isQuantifier()) {
        mrs.propertiesOf(own)
            .forEach((key, value) -> facts.add(key + " of " + name(ep) + " is " + value));
      }
    }
    return facts;
  }

  /** The predication whose own variable or label this is, or which this hole is constrained to. */
  private static Optional<String> target(Mrs mrs, @Nullable String variable) {
    String label =
        mrs.hcons().stream()
            .filter(each -> each.left().equals(variable))
            .map(Constraint::right)
            .findFirst()
            .orElse(variable);
    return mrs.rels().stream()
        .filter(
            ep ->
                ep.label().equals(label)
                    || (!ep.isQuantifier() && label != null && label.equals(ep.arg0())))
        .map(Difference::name)
        .min(Comparator.naturalOrder());
  }

  private static String name(Ep ep) {
    return Predicates.normalize(ep.predicate());
  }
}
