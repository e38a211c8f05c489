package dev.wataru.semantics.codec;

import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.Span;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The spelling of strings, symbols and spans that several formats share. */
final class Notation {
  private Notation() {}

  static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** A symbol as it is, or in quotes if it has white space or one of {@code reserved}. */
  static String symbol(String text, String reserved) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || Cursor.isSpace(c) || reserved.indexOf(c) >= 0) {
        return quote(text);
      }
    }
    return text.isEmpty() ? quote(text) : text;
  }

  static String span(@Nullable Span span) {
    return span == null ? "" : "<" + span.from() + ":" + span.to() + ">";
  }

  static @Nullable Span span(int from, int to) {
    return from == -1 && to == -1 ? null : new Span(from, to);
  }

  /** A node's predicate, span and constant, as SimpleDMRS and EDS write them. */
  static String head(Node node) {
    return symbol(node.predicate(), "<>()[]{}")
        + span(node.span())
        + (node.carg() == null ? "" : "(" + quote(node.carg()) + ")");
  }

  /** A name that must be a variable. */
  static String variable(String name) {
    if (!isVariable(name)) {
      throw new IllegalArgumentException("expected a variable such as x4 but found '" + name + "'");
    }
    return lower(name);
  }

  /** Adds a node whose name must be new. */
  static <K> void addNode(Map<K, Node> nodes, K id, Node node) {
    if (nodes.put(id, node) != null) {
      throw new IllegalArgumentException("there are two nodes " + id);
    }
  }

  /** A node whose sort is among its properties, as {@code cvarsort}. */
  static Node node(
      String predicate,
      Map<String, String> sortinfo,
      @Nullable String carg,
      @Nullable Span span,
      @Nullable String surface) {
    Map<String, String> properties = new LinkedHashMap<>();
    sortinfo.forEach((name, value) -> properties.put(upper(name), lower(value)));
    String sort = properties.remove("CVARSORT");
    return new Node(predicate, sort, properties, carg, span, surface);
  }

  /** A node's properties, and then its sort as {@code cvarsort}. */
  static Map<String, String> sortinfo(Node node) {
    Map<String, String> sortinfo = new LinkedHashMap<>(node.properties());
    if (node.sort() != null) {
      sortinfo.put("cvarsort", node.sort());
    }
    return sortinfo;
  }

  static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** Whether a name is a sort followed by a number. */
  static boolean isVariable(String name) {
    int sort = Mrs.sortOf(name).length();
    return sort > 0 && sort < name.length();
  }
}
