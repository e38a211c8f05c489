package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.mrs.Relations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Binds the relations of an entry or rule to predications of the input, in every possible way. */
final class Binder {
  private final Input input;
  private final PredicateOrder order;
  private final Geometry at;
  private final Workspace work;
  final List<PredicateOrder.Wanted> wanted;

  /**
   * A structure whose relations are those of some predications.
   *
   * @param plain the structure with only their predicates and constants, not their variables
   */
  record Bound(Dag dag, Dag plain, Coverage coverage) {}

  Binder(Input input, PredicateOrder order, Geometry at, Workspace work) {
    this.input = input;
    this.order = order;
    this.at = at;
    this.work = work;
    this.wanted = input.relations().predicates().stream().map(order::wanted).toList();
  }

  /** Whether any predication could be a relation with this predicate. */
  boolean wants(int predicate) {
    return wanted.stream().anyMatch(each -> fits(predicate, each));
  }

  private boolean fits(int predicate, PredicateOrder.Wanted each) {
    return order.covers(each, predicate, work.strings) || order.narrows(predicate, each);
  }

  /** All bindings of the relations at a path. With {@code only}, just those that include it. */
  List<Bound> bind(Dag sign, int[] path, int only) {
    List<Bound> found = new ArrayList<>();
    int[] relations = at.relations(sign, path);
    extend(sign, relations, at.predicates(sign, path), new int[relations.length], 0, found);
    found.removeIf(bound -> only >= 0 && !bound.coverage.has(only));
    return found;
  }

  private void extend(
      Dag sign, int[] relations, int[] predicates, int[] chosen, int next, List<Bound> found) {
    if (next == relations.length) {
      finish(sign, relations, predicates, chosen).ifPresent(found::add);
      return;
    }
    Relations given = input.relations();
    for (int place = 0; place < wanted.size(); place++) {
      int candidate = place;
      work.charge(8);
      if (fits(predicates[next], wanted.get(place))
          && Arrays.stream(chosen, 0, next).noneMatch(earlier -> earlier == candidate)
          && sign.mayUnify(at.types, relations[next], given.dag(), given.nodes()[place])) {
        chosen[next] = place;
        extend(sign, relations, predicates, chosen, next + 1, found);
      }
    }
  }

  private Optional<Bound> finish(Dag sign, int[] relations, int[] predicates, int[] chosen) {
    Unifier unifier = work.fresh();
    Relations given = input.relations();
    int root = unifier.load(sign);
    int base = unifier.load(given.dag()) - given.dag().root();
    Coverage coverage = Coverage.NONE;
    for (int i = 0; i < relations.length; i++) {

      if (!unifier.unify(relations[i], base + given.nodes()[chosen[i]])) {
        return Optional.empty();
      }
      if (!name(relations[i], predicates[i], chosen[i])) {
        return Optional.empty();
      }
      coverage = coverage.with(chosen[i]);
    }
    Dag dag = unifier.copy(root);
    if (dag == null) {
      return Optional.empty();
    }
    work.fresh().load(sign);
    for (int i = 0; i < relations.length; i++) {
      name(relations[i], predicates[i], chosen[i]);
    }
    return Optional.of(new Bound(dag, Objects.requireNonNull(unifier.copy(root)), coverage));
  }

  /** Gives a relation in the unifier the predicate and the constant of a predication. */
  private boolean name(int relation, int predicate, int place) {
    Unifier unifier = work.unifier;
    PredicateOrder.Wanted each = wanted.get(place);
    String constant = input.mrs().rels().get(place).carg();
    if (constant != null
        && !unifier.unify(
            unifier.descend(relation, at.types.feature("CARG")), work.string(constant))) {
      return false;
    }
    return order.covers(each, predicate, work.strings)
        || unifier.constrain(
            unifier.descend(relation, at.predicate),
            each.type() == TypeSystem.NONE ? work.strings.intern(each.spelling()) : each.type());
  }
}
