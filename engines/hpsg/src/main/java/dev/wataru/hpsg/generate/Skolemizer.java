package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.mrs.Relations;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Vpm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns an MRS into an {@link Input}: backward through the VPM, and into feature structures. */
final class Skolemizer {
  private final Geometry at;
  private final TypeSystem types;
  private final @Nullable Vpm vpm;
  private final int variableType;

  Skolemizer(Grammar grammar) {
    at = grammar.geometry();
    types = at.types;
    vpm = grammar.companions().vpm().orElse(null);
    variableType =
        Math.max(TypeSystem.TOP, types.type(grammar.config().word("semarg-type", "semarg")));
  }

  Input skolemize(Mrs mrs, Workspace work) throws UnfitException {
    Map<String, Integer> skolems = numberVariables(mrs);
    int count = skolems.values().stream().mapToInt(number -> number + 1).max().orElse(0);
    // No input holds this character, so the constants are new strings and get consecutive types.
    int first = work.strings.intern("\0" + 0);
    for (int number = 1; number < count; number++) {
      work.strings.intern("\0" + number);
    }
    Unifier unifier = work.fresh();
    Map<String, Integer> variables = new HashMap<>();
    for (Map.Entry<String, Integer> skolem : skolems.entrySet()) {
      int node = variable(skolem.getKey(), mrs.propertiesOf(skolem.getKey()), unifier);
      if (at.skolem != TypeSystem.NONE
          && !unifier.constrain(unifier.descend(node, at.skolem), first + skolem.getValue())) {
        throw new UnfitException("the variable " + skolem.getKey() + " takes no skolem constant");
      }
      variables.put(skolem.getKey(), node);
    }
    List<BitSet> used = new ArrayList<>();
    int[] items = new int[mrs.rels().size() + mrs.hcons().size()];
    for (Ep ep : mrs.rels()) {
      Map<String, String> roles = new LinkedHashMap<>(Map.of("LBL", ep.label()));
      roles.putAll(ep.args());
      int node = structure(ep.predicate(), roles, variables, unifier);
      String constant = ep.carg();
      if (constant != null
          && !unifier.unify(unifier.descend(node, types.feature("CARG")), work.string(constant))) {
        throw new UnfitException(ep.predicate() + " cannot take a constant argument");
      }
      items[used.size()] = node;
      BitSet numbers = new BitSet();
      roles.values().forEach(name -> numbers.set(Objects.requireNonNull(skolems.get(name))));
      used.add(numbers);
    }
    int next = used.size();
    for (Constraint constraint : mrs.hcons()) {
      Map<String, String> ends =
          new TreeMap<>(Map.of("HARG", constraint.left(), "LARG", constraint.right()));
      items[next++] = structure(constraint.relation(), ends, variables, unifier);
    }
    int list = unifier.node(TypeSystem.TOP);
    Dag dag = at.lists.unifyItems(unifier, list, items) == Dag.ABSENT ? null : unifier.copy(list);
    if (dag == null) {
      throw new UnfitException("the grammar has no lists of relations");
    }
    int[] nodes = at.lists.items(dag, dag.root());
    Relations relations =
        new Relations(
            dag,
            Arrays.copyOf(nodes, used.size()),
            mrs.rels().stream().map(Ep::predicate).toList(),
            Arrays.copyOfRange(nodes, used.size(), nodes.length));
    return new Input(mrs, relations, first, count, used);
  }

  private static Map<String, Integer> numberVariables(Mrs mrs) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    mrs.variables().forEach(name -> numbers.put(name, numbers.size()));
    for (Constraint constraint : mrs.hcons()) {
      Integer high = numbers.get(constraint.left());
      Integer low = numbers.get(constraint.right());
      numbers.replaceAll((name, number) -> number.equals(high) && low != null ? low : number);
    }
    return numbers;
  }

  /** A variable's node. A sort, property or value that the grammar does not know is left out. */
  private int variable(String name, Map<String, String> properties, Unifier unifier)
      throws UnfitException {
    String sort = Mrs.sortOf(name);
    Vpm.Variable inner =
        vpm == null ? new Vpm.Variable(sort, properties) : vpm.backward(sort, properties);
    int type = types.glb(variableType, Math.max(TypeSystem.TOP, types.type(inner.sort())));
    int node = unifier.node(type == TypeSystem.NONE ? variableType : type);
    for (Map.Entry<String, String> property : inner.properties().entrySet()) {
      int[] path = types.path(List.of(property.getKey().split("\\.")));
      int value = types.type(property.getValue());
      if (value != TypeSystem.NONE
          && Arrays.stream(path).noneMatch(feature -> feature == TypeSystem.NONE)
          && types.glb(unifier.type(node), types.introducer(path[0])) != TypeSystem.NONE
          && !unifier.constrain(unifier.descend(node, path), value)) {
        throw new UnfitException(
            "%s cannot have %s %s".formatted(name, property.getKey(), property.getValue()));
      }
    }
    return node;
  }

  private int structure(
      String owner, Map<String, String> roles, Map<String, Integer> variables, Unifier unifier)
      throws UnfitException {
    int node = unifier.node(TypeSystem.TOP);
    for (Map.Entry<String, String> role : roles.entrySet()) {
      int value = unifier.descend(node, types.feature(role.getKey()));
      if (!unifier.unify(value, variables.getOrDefault(role.getValue(), Dag.ABSENT))) {
        throw new UnfitException(
            "%s cannot take %s as its %s".formatted(owner, role.getValue(), role.getKey()));
      }
    }
    return node;
  }
}
