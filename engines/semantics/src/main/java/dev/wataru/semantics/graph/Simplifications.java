package dev.wataru.semantics.graph;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Rewritings that leave a graph with less noise for an aligner (Goodman 2018, section 5.7). */
public final class Simplifications {
  private Simplifications() {}

  /** A graph without some nodes, such as default quantifiers. */
  public static Graph without(Graph graph, Predicate<Node> dropped) {
    return graph.changed(graph.links(), graph.where(dropped));
  }

  /** A node's predicate with its constant folded in, as in {@code named("Kim")}. */
  public static String token(Node node) {
    return node.carg() == null ? node.predicate() : node.predicate() + "(\"" + node.carg() + "\")";
  }

  /**
   * A graph in which a link stands for each chosen node that only joins two others, by ARG1/EQ and
   * ARG2/NEQ. The link's role is the node's predicate.
   */
  public static Graph withBinaryNodesAsLinks(Graph graph, Predicate<Node> chosen) {
    List<Dmrs.Link> links = new ArrayList<>(graph.links());
    long removed = 0;
    for (int node : Graph.members(graph.where(chosen))) {
      List<Dmrs.Link> own =
          links.stream()
              .filter(link -> link.from() == node || link.to() == node)
              .sorted(Comparator.comparing(Dmrs.Link::role))
              .toList();
      if (node != graph.top()
          && own.size() == 2
          && is(own.get(0), node, "ARG1", Dmrs.Post.EQ)
          && is(own.get(1), node, "ARG2", Dmrs.Post.NEQ)) {
        links.add(
            new Dmrs.Link(
                own.get(0).to(), own.get(1).to(), graph.node(node).predicate(), Dmrs.Post.NEQ));
        removed |= Graph.bit(node);
      }
    }
    return graph.changed(links, removed);
  }

  private static boolean is(Dmrs.Link link, int from, String role, Dmrs.Post post) {
    return link.from() == from && link.role().equals(role) && link.post() == post;
  }

  /**
   * A graph in which a modifier hangs below the event that it modifies even if their labels differ,
   * as in a grammar that settles scope late.
   */
  public static Graph withModifiersBelow(Graph graph, Predicate<Node> isModifier) {
    return graph.changed(
        graph.links().stream()
            .map(
                link ->
                    is(link, link.from(), "ARG1", Dmrs.Post.NEQ)
                            && "e".equals(graph.node(link.to()).sort())
                            && isModifier.test(graph.node(link.from()))
                        ? new Dmrs.Link(link.from(), link.to(), link.role(), Dmrs.Post.EQ)
                        : link)
            .toList(),
        0);
  }
}
