package dev.wataru.semantics.codec;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the parts of a DMRS as a reader meets them, in the older spellings too. */
final class DmrsBuilder {
  /** The LKB marks the top by a link from this node, which does not exist. */
  private static final int TOP_NODE = 0;

  @Nullable Integer top;
  @Nullable Integer index;

  private final Map<Integer, Node> nodes = new LinkedHashMap<>();
  private final List<Dmrs.Link> links = new ArrayList<>();

  void node(int id, Node node) {
    Notation.addNode(nodes, id, node);
  }

  /** Adds a link. One with no role says only that a label is shared. */
  void link(int from, int to, @Nullable String role, String post) {
    String name =
        role == null || role.isEmpty() || role.equals("NIL")
            ? Dmrs.BARE_ROLE
            : Notation.upper(role);
    Dmrs.Post scope =
        Arrays.stream(Dmrs.Post.values())
            .filter(value -> value.name().equalsIgnoreCase(post))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "expected EQ, NEQ, H or HEQ on a link but found '" + post + "'"));
    links.add(new Dmrs.Link(from, to, name, scope));
  }

  Dmrs build(@Nullable Span span, @Nullable String surface) {
    if (!nodes.containsKey(TOP_NODE)) {
      for (Dmrs.Link link : links) {
        if (link.from() == TOP_NODE && top == null) {
          top = link.to();
        }
      }
      links.removeIf(link -> link.from() == TOP_NODE);
    }
    return new Dmrs(top, index, nodes, links, span, surface);
  }
}
