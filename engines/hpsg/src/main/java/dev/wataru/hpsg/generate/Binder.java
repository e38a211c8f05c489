package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.mrs.Relations;
import dev.wataru.semantics.Predicates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Binds the relations of an entry or rule to predications of the input, in every possible way. */
final class Binder {
  private final Input input;
  private final PredicateOrder order;
  private final Geometry at;
  private final Workspace work;
  private final int constantFeature;
  private final Map<Integer, int[]> fitting = new HashMap<>();
  final List<PredicateOrder.Wanted> wanted;

  /**
   * A structure whose relations are those of some predications.
   *
   * @param plain the structure with only their constants, not their variables
   */
  record Bound(Dag dag, Dag plain, Coverage coverage) {}

  Binder(Input input, PredicateOrder order, Geometry at, Workspace work) {
    this.input = input;
    this.order = order;
    this.at = at;
    this.work = work;
    this.constantFeature = at.types.feature("CARG");
    this.wanted = input.relations().predicates().stream().map(order::wanted).toList();
  }

  /** Whether any predication could be a relation with this predicate. */
  boolean wants(int predicate) {
    return fitting(predicate).length > 0;
  }

  /** A predicate that is too general fits too: the words around it may yet narrow it. */
  private int[] fitting(int predicate) {
    return fitting.computeIfAbsent(
        predicate,
        type -> {
          String name = Predicates.normalize(at.types.name(type, work.strings));
          return IntStream.range(0, wanted.size())
              .filter(
                  place ->
                      wanted.get(place).covered().contains(name)
                          || order.narrows(type, wanted.get(place)))
              .toArray();
        });
  }

  /**
   * All bindings of the relations at a path.
   *
   * @param open whether a relation without a constant may take one from the input
   */
  List<Bound> bind(Dag sign, int[] path, boolean open) {
    List<Bound> found = new ArrayList<>();
    int[] relations = at.relations(sign, path);
    int[] predicates = at.predicates(sign, path);
    int[][] candidates = new int[relations.length][];
    for (int i = 0; i < relations.length; i++) {
      candidates[i] = candidates(sign, relations[i], predicates[i], open);
      if (candidates[i].length == 0) {
        return found;
      }
    }
    extend(sign, relations, candidates, new int[relations.length], 0, found);

    return found;
  }

  private int[] candidates(Dag sign, int relation, int predicate, boolean open) {
    Relations given = input.relations();
    int constant = sign.get(relation, constantFeature);
    boolean takesConstant =
        open || (constant != Dag.ABSENT && at.types.isString(sign.type(constant)));
    work.charge(8);
    return Arrays.stream(fitting(predicate))
        .filter(
            place ->
                (takesConstant || input.mrs().rels().get(place).carg() == null)
                    && sign.mayUnify(at.types, relation, given.dag(), given.nodes()[place]))
        .toArray();
  }

  private void extend(
      Dag sign, int[] relations, int[][] candidates, int[] chosen, int next, List<Bound> found) {
    if (next == relations.length) {
      finish(sign, relations, chosen).ifPresent(found::add);
      return;
    }
    for (int place : candidates[next]) {
      work.charge(8);
      if (agrees(sign, relations, chosen, next, place)) {
        chosen[next] = place;
        extend(sign, relations, candidates, chosen, next + 1, found);
      }
    }
  }

  /** Whether a predication is still free, and has the variables that its relation shares. */
  private boolean agrees(Dag sign, int[] relations, int[] chosen, int next, int place) {
    for (int earlier = 0; earlier < next; earlier++) {
      if (chosen[earlier] == place) {
        return false;
      }
      for (int i = 0; i < sign.arity(relations[next]); i++) {
        for (int j = 0; j < sign.arity(relations[earlier]); j++) {
          if (sign.value(relations[next], i) == sign.value(relations[earlier], j)
              && differ(
                  skolem(place, sign.feature(relations[next], i)),
                  skolem(chosen[earlier], sign.feature(relations[earlier], j)))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private int skolem(int place, int role) {
    Dag given = input.relations().dag();
    int node = given.get(given.get(input.relations().nodes()[place], role), at.skolem);
    return node == Dag.ABSENT ? TypeSystem.NONE : given.type(node);
  }

  private static boolean differ(int a, int b) {
    return a != b && a != TypeSystem.NONE && b != TypeSystem.NONE;
  }

  private Optional<Bound> finish(Dag sign, int[] relations, int[] chosen) {
    Unifier unifier = work.fresh();
    Relations given = input.relations();
    int root = unifier.load(sign);
    int base = unifier.load(given.dag()) - given.dag().root();
    Coverage coverage = Coverage.NONE;
    for (int i = 0; i < relations.length; i++) {

      if (!unifier.unify(relations[i], base + given.nodes()[chosen[i]])) {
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
      String constant = input.mrs().rels().get(chosen[i]).carg();
      if (constant != null) {
        unifier.unify(unifier.descend(relations[i], constantFeature), work.string(constant));
      }
    }
    return Optional.of(new Bound(dag, Objects.requireNonNull(unifier.copy(root)), coverage));
  }
}
