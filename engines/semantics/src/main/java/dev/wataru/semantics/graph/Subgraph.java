package dev.wataru.semantics.graph;

import dev.wataru.semantics.Dmrs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Some nodes of a graph with all links between them, seen from a root.
 *
 * @param nodes a set, as {@link Graph} has them
 */
public record Subgraph(Graph graph, int root, long nodes) {
  /** The number of nodes. */
  public int order() {
    return Long.bitCount(nodes);
  }

  /** The sort of a node's variable; {@code u} for a quantifier. */
  public String sort(int node) {
    return Objects.requireNonNullElse(graph.node(node).sort(), "u");
  }

  /** The links that have both ends here. */
  public List<Dmrs.Link> links() {
    List<Dmrs.Link> links = new ArrayList<>();
    for (Dmrs.Link link : graph.links()) {
      if (Graph.has(nodes, link.from()) && Graph.has(nodes, link.to())) {
        links.add(link);
      }
    }
    return links;
  }

  /**
   * The nodes that the rooted traversal reaches, in its order (Goodman 2018, section 5.4.2): from
   * each node its arguments, then its modifiers, then its quantifier. Modifiers in one role come by
   * predicate, not by position, so that word order does not tell equal subgraphs apart.
   */
  public int[] traversal() {
    return order() == 1
        ? new int[] {root}
        : new Walk(false).visited.stream().mapToInt(n -> n).toArray();
  }

  /** Normalised PENMAN, in which equal subgraphs are equal strings (section 5.5). */
  public String penman() {
    return new Walk(true).text.toString();
  }

  /** The PENMAN without predicates. Structurally isomorphic subgraphs share it (section 5.3.2). */
  public String structure() {
    return new Walk(false).text.toString();
  }

  private final class Walk {
    private final List<Integer> visited = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final List<Dmrs.Link> links = links();
    private final boolean named;

    Walk(boolean named) {
      this.named = named;
      links.sort(
          Comparator.<Dmrs.Link, Boolean>comparing(link -> !Graph.isToOriented(link))
              .thenComparing(link -> link.role().equals("RSTR"))
              .thenComparing(Dmrs.Link::role)
              .thenComparing(link -> Simplifications.token(graph.node(Graph.child(link)))));
      visit(root);
    }

    private void visit(int node) {
      int seen = visited.indexOf(node);
      if (seen >= 0) {
        text.append(sort(node)).append(seen);
        return;
      }
      text.append('(').append(sort(node)).append(visited.size());
      visited.add(node);
      String constant = graph.node(node).carg();
      if (named) {
        text.append(" / ").append(graph.node(node).predicate());
      }
      if (constant != null) {
        text.append(" :carg");
        if (named) {
          text.append(" \"")
              .append(constant.replace("\\", "\\\\").replace("\"", "\\\""))
              .append('"');
        }
      }
      for (Dmrs.Link link : links) {
        if (Graph.parent(link) == node) {
          text.append(" :").append(link.role()).append('-').append(link.post());
          text.append(Graph.isToOriented(link) ? " " : "-of ");
          visit(Graph.child(link));
        }
      }
      text.append(')');
    }
  }
}
