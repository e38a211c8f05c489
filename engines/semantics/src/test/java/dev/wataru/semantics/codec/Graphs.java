package dev.wataru.semantics.codec;

import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Eds;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Meaning;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares dependency graphs whatever their nodes are called and in whatever order they come. */
final class Graphs {
  private Graphs() {}

  static Isomorphism.Key shape(Meaning meaning) {
    List<Constraint> edges = new ArrayList<>();
    if (meaning instanceof Dmrs dmrs) {
      dmrs.links()
          .forEach(
              link ->
                  edges.add(
                      new Constraint(
                          name(link.from()), link.role() + "/" + link.post(), name(link.to()))));
      return key(dmrs.top(), dmrs.nodes(), edges);
    }
    Eds eds = (Eds) meaning;
    eds.edges()
        .forEach(
            edge -> edges.add(new Constraint(name(edge.from()), edge.role(), name(edge.to()))));
    return key(eds.top(), eds.nodes(), edges);
  }

  private static Isomorphism.Key key(
      @Nullable Object top, Map<?, Node> nodes, List<Constraint> edges) {
    List<Ep> rels = new ArrayList<>();
    nodes.forEach(
        (id, node) -> {
          String label =
              String.join(
                  " ",
                  node.predicate(),
                  node.sort(),
                  new TreeMap<>(node.properties()).toString(),
                  node.carg(),
                  String.valueOf(node.span()));
          rels.add(new Ep("node", name(id), Map.of(), label, null));
        });
    return Isomorphism.key(
        new Mrs(top == null ? null : name(top), null, rels, edges, List.of(), Map.of()));
  }

  private static String name(Object id) {
    return "n" + id.toString().chars().mapToObj(Integer::toString).collect(Collectors.joining());
  }
}
