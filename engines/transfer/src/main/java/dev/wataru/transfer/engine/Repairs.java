package dev.wataru.transfer.engine;

import dev.wataru.api.Candidate;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.Semi;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Mends a transfer result by the target's semantic interface: a word takes the sense that has its
 * arguments, a noun the properties that its word demands, and every noun one quantifier.
 */
final class Repairs {
  private final Semi semi;
  private final MrsSettings settings;
  private final Predicate<String> sayable;

  Repairs(Semi semi, MrsSettings settings, Predicate<String> sayable) {
    this.semi = semi;
    this.settings = settings;
    this.sayable = sayable;
  }

  /** The mended MRS. Each change is added to {@code steps}. */
  Mrs mend(Mrs mrs, List<Candidate.Step> steps) {
    Mrs mended = mrs.withRels(mrs.rels().stream().map(ep -> withFittingSense(ep, steps)).toList());
    return quantified(withDemandedProperties(mended, steps), steps);
  }

  private Ep withFittingSense(Ep ep, List<Candidate.Step> steps) {
    Predicates.Parts parts = Predicates.split(ep.predicate()).orElse(null);
    boolean fits =
        semi.synopses(ep.predicate()).isEmpty()
            ? sayable.test(ep.predicate())
            : fits(ep, ep.predicate());
    if (parts == null || fits) {
      return ep;
    }
    for (String sense : settings.plainSenses) {
      String other = new Predicates.Parts(parts.lemma(), parts.pos(), sense).predicate();
      if (fits(ep, other) && sayable.test(other)) {
        steps.add(new Candidate.Step("repair", "sense", ep.predicate() + " -> " + other));
        return new Ep(other, ep.label(), ep.args(), ep.carg(), ep.span());
      }
    }
    return ep;
  }

  /** Whether a predicate takes all the arguments that a predication really has. */
  private boolean fits(Ep ep, String predicate) {
    Map<String, String> args = new HashMap<>(ep.args());
    args.values().removeIf(variable -> Mrs.sortOf(variable).equals("u"));
    return semi.synopsisOf(new Ep(predicate, ep.label(), args, null, null)).isPresent();
  }

  private Mrs withDemandedProperties(Mrs mrs, List<Candidate.Step> steps) {
    Map<String, Map<String, String>> all = new LinkedHashMap<>(mrs.properties());
    for (Ep ep : mrs.rels()) {
      String variable = ep.arg0();
      List<Map<String, String>> demands =
          semi.synopses(ep.predicate()).stream()
              .map(synopsis -> synopsis.role("ARG0").map(Semi.Role::properties).orElse(Map.of()))
              .toList();
      if (variable == null || ep.isQuantifier() || demands.isEmpty()) {
        continue;
      }
      Map<String, String> own = new LinkedHashMap<>(mrs.propertiesOf(variable));
      if (demands.stream().allMatch(demand -> !clashes(demand, own).isEmpty())) {
        Map<String, String> changes = clashes(demands.get(0), own);
        steps.add(new Candidate.Step("repair", "properties", ep.predicate() + " " + changes));
        own.putAll(changes);
        all.put(variable, own);
      }
    }
    return mrs.withProperties(all);
  }

  /** The demands that some properties contradict. */
  private Map<String, String> clashes(Map<String, String> demands, Map<String, String> own) {
    Map<String, String> clashes = new TreeMap<>(demands);
    clashes
        .entrySet()
        .removeIf(
            demand -> {
              String value = own.get(demand.getKey());
              return value == null || semi.values().compatible(demand.getValue(), value);
            });
    return clashes;
  }

  /** Drops the quantifiers that bind nothing or bind again, and gives the default to bare nouns. */
  private Mrs quantified(Mrs mrs, List<Candidate.Step> steps) {
    Map<String, Ep> unbound = new LinkedHashMap<>();
    mrs.rels().stream()
        .filter(ep -> !ep.isQuantifier() && Mrs.sortOf(String.valueOf(ep.arg0())).equals("x"))
        .forEach(noun -> unbound.putIfAbsent(String.valueOf(noun.arg0()), noun));
    List<Ep> rels = new ArrayList<>();
    List<Constraint> hcons = new ArrayList<>(mrs.hcons());
    for (Ep ep : mrs.rels()) {
      if (ep.isQuantifier() && unbound.remove(ep.arg0()) == null) {
        steps.add(new Candidate.Step("repair", "quantifier", ep.predicate() + " ->"));
        hcons.removeIf(link -> link.left().equals(ep.args().get("RSTR")));
      } else {
        rels.add(ep);
      }
    }
    String quantifier = settings.quantifier;
    Iterator<String> handles = Lineage.newHandles(mrs);
    for (Map.Entry<String, Ep> noun :
        quantifier.isEmpty() ? Set.<Map.Entry<String, Ep>>of() : unbound.entrySet()) {
      String hole = handles.next();
      rels.add(
          new Ep(
              quantifier,
              handles.next(),
              new TreeMap<>(Map.of("ARG0", noun.getKey(), "RSTR", hole)),
              null,
              null));
      hcons.add(new Constraint(hole, "qeq", noun.getValue().label()));
      steps.add(
          new Candidate.Step(
              "repair", "quantifier", "-> " + quantifier + " " + noun.getValue().predicate()));
    }
    return new Mrs(mrs.top(), mrs.index(), rels, hcons, mrs.icons(), mrs.properties());
  }
}
