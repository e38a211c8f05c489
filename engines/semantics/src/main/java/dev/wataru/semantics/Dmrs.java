package dev.wataru.semantics;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A Dependency MRS (Copestake 2009): an MRS with links between predications in place of variables.
 * Every link joins two of its nodes, and no node has the same argument twice.
 *
 * @param nodes by their numbers, in order
 */
public record Dmrs(
    @Nullable Integer top,
    @Nullable Integer index,
    Map<Integer, Node> nodes,
    List<Link> links,
    @Nullable Span span,
    @Nullable String surface)
    implements Meaning {
  /** The number that a conversion gives to the first node. */
  public static final int FIRST_NODE = 10000;

  /** The role of a link that says only that its ends share a label. */
  public static final String BARE_ROLE = "MOD";

  /** What a link says about scope. */
  public enum Post {
    /** The ends share a label. */
    EQ,
    /** The argument is the target's variable, and the labels may differ. */
    NEQ,
    /** The argument is qeq to the target's label. */
    H,
    /** The argument is the target's label. */
    HEQ
  }

  /** An argument of the node {@code from}. */
  public record Link(int from, int to, String role, Post post) {}

  public Dmrs {
    nodes = Collections.unmodifiableMap(new LinkedHashMap<>(nodes));
    links = List.copyOf(links);
    Node.requireIn(nodes, top);
    Node.requireIn(nodes, index);
    Set<String> arguments = new HashSet<>();
    for (Link link : links) {
      Node.requireIn(nodes, link.from());
      Node.requireIn(nodes, link.to());
      if (!link.role().equals(BARE_ROLE) && !arguments.add(link.from() + " " + link.role())) {
        throw new IllegalArgumentException(
            "node " + link.from() + " has " + link.role() + " twice");
      }
    }
  }

  @Override
  public Dmrs mapPredicates(UnaryOperator<String> rewrite) {
    return new Dmrs(
        top, index, Node.mapAll(nodes, node -> node.mapPredicate(rewrite)), links, span, surface);
  }

  @Override
  public Dmrs withoutProperties() {
    return new Dmrs(top, index, Node.mapAll(nodes, Node::withoutProperties), links, span, surface);
  }

  @Override
  public Dmrs withoutSurface() {
    return new Dmrs(top, index, Node.mapAll(nodes, Node::withoutSurface), links, null, null);
  }
}
