package dev.wataru.transfer;

import dev.wataru.api.Budget;
import dev.wataru.transfer.Draft.Link;
import dev.wataru.transfer.Draft.Rel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where one rule applies. A backtracking search aligns the rule's predications and
 * constraints with those of a draft, using tests that are cheap and never reject a true match. Only
 * a complete alignment is unified. Shared by threads.
 */
final class Matcher {
  /** Work units for one unification of a rule, and for trying it on a draft at all. */
  private static final int UNIFICATION_COST = 10;

  private static final int ATTEMPT_COST = 1;

  final Rule rule;
  private final Signature signature;
  private final Rule.Node[] nodes;

  /** The nodes of the input's, the context's and the filter's predications, in that order. */
  private final int[] rels;

  private final Rule.Node[] predicates;
  private final Link[] links;
  private final int requiredRels;
  private final int requiredLinks;
  private final long predicateBits;

  /** For each node, whether it bears the flag EQUAL, and whether it bears EQUAL or SUBSUME. */
  private final boolean[] exact;

  private final boolean[] flagged;

  Matcher(Rule rule, Signature signature) {
    this.rule = rule;
    this.signature = signature;
    nodes = rule.nodes().toArray(Rule.Node[]::new);
    List<Rule.Part> parts = List.of(rule.input(), rule.context(), rule.filter());
    rels = parts.stream().flatMap(part -> part.rels().stream()).mapToInt(n -> n).toArray();
    links = parts.stream().flatMap(part -> part.links().stream()).toArray(Link[]::new);
    predicates =
        Arrays.stream(rels)
            .mapToObj(rel -> rule.predicate(rel, signature))
            .toArray(Rule.Node[]::new);
    requiredRels = rels.length - rule.filter().rels().size();
    requiredLinks = links.length - rule.filter().links().size();
    long bits = 0;
    for (int i = 0; i < requiredRels; i++) {
      bits |= predicates[i].sort.bit();
    }
    predicateBits = bits;
    exact = new boolean[nodes.length];
    rule.equal().forEach(node -> exact[node] = true);
    flagged = exact.clone();
    rule.subsume().forEach(node -> flagged[node] = true);
  }

  /** The ways in which the rule applies, in the order of the draft's predications. */
  List<Application> matches(Draft draft, int most, Budget budget) {
    if ((predicateBits & ~draft.predicateBits) != 0) {
      return List.of();
    }
    budget.charge(ATTEMPT_COST);
    for (int i = 0; i < requiredRels; i++) {
      if (!occurs(predicates[i], draft)) {
        return List.of();
      }
    }
    Search search = new Search(draft, most, budget);
    search.align(0, 0, false);
    return search.found;
  }

  /** Whether the rule asks for a predicate by name, type or pattern, and takes it out. */
  boolean removes(Sort predicate) {
    return rule.removed(signature).stream()
        .anyMatch(wanted -> wanted.accepts(predicate, signature));
  }

  private boolean occurs(Rule.Node wanted, Draft draft) {
    for (Rel rel : draft.rels) {
      if (wanted.accepts(rel.predicate, signature)) {
        return true;
      }
    }
    return false;
  }

  private final class Search {
    private final Draft draft;
    private final int most;
    private final Budget budget;
    private final List<Application> found = new ArrayList<>();
    private final int[] relAt = new int[rels.length];
    private final int[] linkAt = new int[links.length];

    /** For each node, one more than the variable that it is bound to. */
    private final int[] bound = new int[nodes.length];

    private final int[] trail = new int[nodes.length];
    private int trailSize;

    Search(Draft draft, int most, Budget budget) {
      this.draft = draft;
      this.most = most;
      this.budget = budget;
    }

    /**
     * Extends an alignment. True if the search is over: enough are found, or the filter matched.
     */
    boolean align(int rel, int link, boolean filtering) {
      if (rel < (filtering ? rels.length : requiredRels)) {
        budget.charge(ATTEMPT_COST);
        for (int i = 0; i < draft.rels.length; i++) {
          int mark = trailSize;
          relAt[rel] = i;
          boolean done =
              Value.indexOf(relAt, i) == rel
                  && fits(rel, draft.rels[i])
                  && align(rel + 1, link, filtering);
          unbind(mark);
          if (done) {
            return true;
          }
        }
        return false;
      }
      if (link < (filtering ? links.length : requiredLinks)) {
        for (int i = 0; i < draft.links.length; i++) {
          int mark = trailSize;
          linkAt[link] = i;
          boolean done =
              Value.indexOf(linkAt, i) == link
                  && fits(links[link], draft.links[i])
                  && align(rel, link + 1, filtering);
          unbind(mark);
          if (done) {
            return true;
          }
        }
        return false;
      }
      if (filtering) {
        return unify(rel, link) != null;
      }
      if ((rel < rels.length || link < links.length) && align(rel, link, true)) {
        return false;
      }
      Application application = unify(rel, link);
      if (application != null) {
        found.add(application);
      }
      return found.size() >= most;
    }

    private @Nullable Application unify(int relCount, int linkCount) {
      budget.charge(UNIFICATION_COST);
      Application application =
          new Application(
              rule,
              signature,
              draft,
              Arrays.copyOf(relAt, relCount),
              Arrays.copyOf(linkAt, linkCount));
      return application.unify(rels, links) ? application : null;
    }

    private boolean fits(int place, Rel rel) {
      Rule.Node pattern = nodes[rels[place]];
      if (!predicates[place].accepts(rel.predicate, signature)
          || signature.meet(pattern.sort, rel.type) == null) {
        return false;
      }
      for (int i = 0; i < pattern.features.length; i++) {
        int at = Value.indexOf(rel.roles, pattern.features[i]);
        int node = pattern.targets[i];
        if (at < 0 ? flagged[node] : rel.arguments[at] >= 0 && !bind(node, rel.arguments[at])) {
          return false;
        }
      }
      return true;
    }

    private boolean fits(Link pattern, Link link) {
      return pattern.individual() == link.individual()
          && pattern.relation().equals(link.relation())
          && bind(pattern.left(), link.left())
          && bind(pattern.right(), link.right());
    }

    private boolean bind(int node, int variable) {
      if (bound[node] != 0) {
        return bound[node] == variable + 1
            || (signature.bridgesQeqs && draft.areQeq(bound[node] - 1, variable));
      }
      bound[node] = variable + 1;
      trail[trailSize++] = node;
      return isCompatible(node, draft.variables[variable]);
    }

    private boolean isCompatible(int node, Value value) {
      Rule.Node pattern = nodes[node];
      Sort meet = signature.meet(pattern.sort, value.sort);
      if (meet == null
          || (flagged[node] && !meet.sameAs(value.sort))
          || (exact[node] && !meet.sameAs(pattern.sort))) {
        return false;
      }
      for (int i = 0; i < pattern.features.length; i++) {
        Value property = value.get(pattern.features[i]);
        if (property != null
            && signature.meet(nodes[pattern.targets[i]].sort, property.sort) == null) {
          return false;
        }
      }
      return true;
    }

    private void unbind(int mark) {
      while (trailSize > mark) {
        bound[trail[--trailSize]] = 0;
      }
    }
  }
}
