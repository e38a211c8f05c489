package dev.wataru.semantics;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An Elementary Dependency Structure (Oepen and Lønning 2006): the predicate-argument graph of an
 * MRS, without scope. Every edge joins two of its nodes, and no node has the same argument twice.
 *
 * @param nodes by their names, in order
 */
public record Eds(@Nullable String top, Map<String, Node> nodes, List<Edge> edges)
    implements Meaning {
  /** An argument of the node {@code from}. A quantifier's is {@code BV}, the bound variable. */
  public record Edge(String from, String role, String to) {}

  public Eds {
    nodes = Collections.unmodifiableMap(new LinkedHashMap<>(nodes));
    edges = List.copyOf(edges);
    Node.requireIn(nodes, top);
    Set<List<String>> arguments = new HashSet<>();
    for (Edge edge : edges) {
      Node.requireIn(nodes, edge.from());
      Node.requireIn(nodes, edge.to());
      if (!arguments.add(List.of(edge.from(), edge.role()))) {
        throw new IllegalArgumentException(
            "node " + edge.from() + " has " + edge.role() + " twice");
      }
    }
  }

  /** The edges that leave each node that has any. */
  public Map<String, List<Edge>> edgesBySource() {
    return edges.stream().collect(Collectors.groupingBy(Edge::from));
  }

  @Override
  public Eds mapPredicates(UnaryOperator<String> rewrite) {
    return new Eds(top, Node.mapAll(nodes, node -> node.mapPredicate(rewrite)), edges);
  }

  @Override
  public Eds withoutProperties() {
    return new Eds(top, Node.mapAll(nodes, Node::withoutProperties), edges);
  }

  @Override
  public Eds withoutSurface() {
    return new Eds(top, Node.mapAll(nodes, Node::withoutSurface), edges);
  }
}
