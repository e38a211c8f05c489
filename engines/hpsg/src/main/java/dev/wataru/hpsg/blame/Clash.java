package dev.wataru.hpsg.blame;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Strings;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Where a structure failed to unify with what a rule or condition wants.
 *
 * @param dag the structure
 * @param nodes its nodes that had become one side of the clash; none if a type's constraint was
 * @param found the type on its side
 * @param wanted the type on the other
 */
record Clash(Dag dag, List<Integer> nodes, int found, int wanted) {
  /** The clash that has just ended a unification with a structure, whose root was loaded here. */
  static Clash of(Unifier unifier, Dag dag, int root) {
    int[] sides = unifier.clashingNodes();
    for (int side = 1; side >= 0; side--) {
      int mine = sides[side];
      List<Integer> nodes = new ArrayList<>();
      dag.forEachNode(
          node -> {
            if (unifier.find(root - dag.root() + node) == mine) {
              nodes.add(node);
            }
          });
      if (nodes.stream().anyMatch(node -> dag.type(node) == unifier.type(mine))) {
        return new Clash(dag, nodes, unifier.type(mine), unifier.type(sides[1 - side]));
      }
    }
    return new Clash(dag, List.of(), unifier.type(sides[1]), unifier.type(sides[0]));
  }

  /** The structure with any type allowed where it clashed. */
  Dag forgiven() {
    return dag.retyped(
        nodes.stream().collect(Collectors.toMap(node -> node, node -> TypeSystem.TOP)));
  }

  /** As in {@code has plural at AGR.NUM where singular is wanted}, for a path from a node. */
  String describe(int from, TypeSystem types, Strings strings) {
    return "has %s %s where %s is wanted"
        .formatted(name(found, types, strings), place(from, types), name(wanted, types, strings));
  }

  /** The shortest path to the clash. */
  private String place(int from, TypeSystem types) {
    Map<Integer, String> paths = new HashMap<>(Map.of(from, ""));
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(from)); !queue.isEmpty(); ) {
      int node = queue.remove();
      String path = paths.getOrDefault(node, "");
      if (nodes.contains(node)) {
        return path.isEmpty() ? "as its type" : "at " + path.substring(1);
      }
      for (int arc = 0; arc < dag.arity(node); arc++) {
        if (paths.putIfAbsent(
                dag.value(node, arc), path + "." + types.featureName(dag.feature(node, arc)))
            == null) {
          queue.add(dag.value(node, arc));
        }
      }
    }
    return "by the constraint of a type";
  }

  private static String name(int type, TypeSystem types, Strings strings) {
    return types.isString(type) ? '"' + strings.value(type) + '"' : types.name(type);
  }
}
