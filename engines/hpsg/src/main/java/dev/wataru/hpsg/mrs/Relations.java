package dev.wataru.hpsg.mrs;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Strings;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.grammar.Geometry;
import java.util.ArrayList;
import java.util.List;

/**
 * The predications of an MRS as nodes of one feature structure.
 *
 * @param nodes the node of each predication
 * @param predicates the predicate of each, as it is spelt
 * @param constraints the node of each handle constraint
 */
public record Relations(Dag dag, int[] nodes, List<String> predicates, int[] constraints) {
  /** The relations of a sign. */
  public static Relations of(Dag sign, Geometry at, Strings strings) {
    int mrs = sign.get(at.semantics);
    int[] nodes = at.lists.present(sign, sign.get(mrs, at.path("mrs-rels-list", "RELS")));
    List<String> predicates = new ArrayList<>();
    for (int node : nodes) {
      int type = sign.typeAt(at.types, node, new int[] {at.predicate});
      predicates.add(at.types.name(Math.max(TypeSystem.TOP, type), strings));
    }
    int[] constraints = at.lists.present(sign, sign.get(mrs, at.path("mrs-hcons-list", "HCONS")));
    return new Relations(sign, nodes, predicates, constraints);
  }
}
