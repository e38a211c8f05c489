package dev.wataru.semantics.codec;

import dev.wataru.semantics.Eds;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A graph as PENMAN notation holds it. Its first node is the root, and only what is connected to
 * the root can be written. A role in lower case is an attribute; any other is an edge, which the
 * suffix {@code -of} turns round.
 */
final class PenmanGraph {
  /** How deep nodes may nest. Reading and writing take one stack frame a level. */
  static final int MAX_DEPTH = 500;

  private static final String STOPS = "()\"";
  private static final String INVERSE = "-of";

  final Map<String, Node> nodes = new LinkedHashMap<>();
  final List<Eds.Edge> edges = new ArrayList<>();

  private final String sortRole;

  /** An empty graph, whose nodes give their sorts under {@code sortRole}. */
  PenmanGraph(String sortRole) {
    this.sortRole = sortRole;
  }

  @Nullable String root() {
    return nodes.keySet().stream().findFirst().orElse(null);
  }

  /** Reads a graph into this one, or skips a comment and returns false. */
  boolean read(Cursor in) {
    if (in.accept("#")) {
      in.restOfLine();
      return false;
    }
    in.expect("(");
    if (!in.accept(")")) {
      readNode(in, 1);
    }
    return true;
  }

  private String readNode(Cursor in, int depth) {
    requireShallow(depth);
    String id = in.word(STOPS + "/:", "a node's name");
    in.expect("/");
    String predicate = in.symbol(STOPS, "a predicate");
    Notation.addNode(nodes, id, new Node(predicate, null, Map.of(), null, null, null));
    Map<String, String> attributes = new LinkedHashMap<>();
    while (!in.accept(")")) {
      in.expect(":");
      String role = in.word(STOPS, "a role");
      if (role.equals(Notation.lower(role))) {
        attributes.put(role.equals(sortRole) ? "cvarsort" : role, in.symbol(STOPS, "a value"));
      } else {
        String other = in.accept("(") ? readNode(in, depth + 1) : in.word(STOPS, "a node");
        edges.add(
            role.endsWith(INVERSE)
                ? new Eds.Edge(other, role.substring(0, role.length() - INVERSE.length()), id)
                : new Eds.Edge(id, role, other));
      }
    }
    Span span = Cursor.spanOf(Objects.requireNonNullElse(attributes.remove("lnk"), ""));
    String carg = attributes.remove("carg");
    nodes.put(id, Notation.node(predicate, attributes, carg, span, null));
    return id;
  }

  private static void requireShallow(int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("nodes nest deeper than the limit of " + MAX_DEPTH);
    }
  }

  String write(boolean indent) {
    return new Writer(indent).out.toString();
  }

  /** The predicates of the nodes that are not connected to the root. */
  List<String> omitted() {
    Set<String> written = new Writer(false).placed;
    return nodes.entrySet().stream()
        .filter(node -> !written.contains(node.getKey()))
        .map(node -> node.getValue().predicate())
        .toList();
  }

  /** Writes each node where a breadth-first search meets it, which nests least. */
  private final class Writer {
    final StringBuilder out = new StringBuilder();
    final Set<String> placed = new HashSet<>();

    private final Map<String, List<Branch>> branches = new HashMap<>();
    private final boolean indent;

    private record Branch(String role, String target, boolean nested) {}

    Writer(boolean indent) {
      this.indent = indent;
      String root = root();
      if (root == null) {
        out.append("()");
      } else {
        layOut(root);
        node(root, 1);
      }
    }

    private void layOut(String root) {
      Map<String, List<Integer>> incident = new HashMap<>();
      for (int i = 0; i < edges.size(); i++) {
        incident.computeIfAbsent(edges.get(i).from(), id -> new ArrayList<>()).add(i);
        incident.computeIfAbsent(edges.get(i).to(), id -> new ArrayList<>()).add(i);
      }
      BitSet used = new BitSet();
      placed.add(root);
      for (Deque<String> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
        String id = open.remove();
        List<Branch> own = new ArrayList<>();
        branches.put(id, own);
        for (int i : incident.getOrDefault(id, List.of())) {
          Eds.Edge edge = edges.get(i);
          boolean forward = edge.from().equals(id);
          String other = forward ? edge.to() : edge.from();
          boolean nested = placed.add(other);
          if (nested) {
            open.add(other);
          }
          // An edge is turned round only to reach a new node.
          if (!used.get(i) && (forward || nested)) {
            used.set(i);
            own.add(new Branch(forward ? edge.role() : edge.role() + INVERSE, other, nested));
          }
        }
      }
    }

    private void node(String id, int depth) {
      requireShallow(depth);
      Node node = Objects.requireNonNull(nodes.get(id));
      String gap = (indent ? "\n" + "  ".repeat(depth) : " ") + ":";
      out.append('(').append(id).append(" / ").append(symbol(node.predicate()));
      if (node.span() != null) {
        out.append(gap).append("lnk ").append(Notation.quote(Notation.span(node.span())));
      }
      if (node.carg() != null) {
        out.append(gap).append("carg ").append(Notation.quote(node.carg()));
      }
      if (node.sort() != null) {
        out.append(gap).append(sortRole).append(' ').append(node.sort());
      }
      node.properties()
          .forEach(
              (name, value) ->
                  out.append(gap).append(Notation.lower(name)).append(' ').append(symbol(value)));
      for (Branch branch : branches.getOrDefault(id, List.of())) {
        out.append(gap).append(branch.role()).append(' ');
        if (branch.nested()) {
          node(branch.target(), depth + 1);
        } else {
          out.append(branch.target());
        }
      }
      out.append(')');
    }

    private String symbol(String text) {
      return Notation.symbol(text, "()/:~#");
    }
  }
}
