package dev.wataru.semantics.codec;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** SimpleDMRS: {@code dmrs { [top=10000] 10000 [_rain_v_1<3:9> e TENSE=past]; }}. */
final class SimpleDmrs extends BracketedCodec<Dmrs> {
  private static final String STOPS = "=;[]{}\"";

  SimpleDmrs() {
    super("simpledmrs", Dmrs.class);
  }

  @Override
  Dmrs next(Cursor in) {
    in.expect("dmrs");
    if (in.peek() != '{') {
      in.word(STOPS, "'{'");
    }
    in.expect("{");
    DmrsBuilder dmrs = new DmrsBuilder();
    Span span = null;
    String surface = null;
    if (in.accept("[")) {
      span = in.span();
      surface = in.optionalString();
      while (!in.accept("]")) {
        String name = Notation.lower(in.word(STOPS, "top, index or ']'"));
        in.expect("=");
        switch (name) {
          case "top" -> dmrs.top = in.number("a node number");
          case "index" -> dmrs.index = in.number("a node number");
          default -> throw in.fault("expected top or index but found '" + name + "'");
        }
      }
    }
    while (!in.accept("}")) {
      int id = in.number("a node number or '}'");
      if (in.accept("[")) {
        dmrs.node(id, node(in));
      } else {
        in.expect(":");
        String role = in.peek() == '/' ? null : in.word("/" + STOPS, "a role");
        in.expect("/");
        String post = in.word("-" + STOPS, "EQ, NEQ, H or HEQ");
        if (!in.accept("--")) {
          in.expect("->");
        }
        dmrs.link(id, in.number("a node number"), role, post);
      }
      in.expect(";");
    }
    return dmrs.build(span, surface);
  }

  private static Node node(Cursor in) {
    String predicate = in.predicate("(]");
    Span span = in.span();
    String carg = in.constant();
    Map<String, String> sortinfo = new LinkedHashMap<>();
    while (!in.accept("]")) {
      String word = in.word(STOPS, "a sort, a property or ']'");
      if (sortinfo.isEmpty() && in.peek() != '=') {
        sortinfo.put("cvarsort", word);
      } else {
        in.expect("=");
        sortinfo.put(word, in.symbol(STOPS, "a value"));
      }
    }
    return Notation.node(predicate, sortinfo, carg, span, null);
  }

  @Override
  public String write(Dmrs dmrs, boolean indent) {
    List<String> parts = new ArrayList<>(List.of("dmrs {"));
    StringJoiner attributes = new StringJoiner(" ", "[", "]").setEmptyValue("");
    if (dmrs.span() != null) {
      attributes.add(Notation.span(dmrs.span()));
    }
    if (dmrs.surface() != null) {
      attributes.add(Notation.quote(dmrs.surface()));
    }
    if (dmrs.top() != null) {
      attributes.add("top=" + dmrs.top());
    }
    if (dmrs.index() != null) {
      attributes.add("index=" + dmrs.index());
    }
    if (attributes.length() > 0) {
      parts.add(attributes.toString());
    }
    dmrs.nodes()
        .forEach(
            (id, node) -> {
              StringJoiner fields = new StringJoiner(" ", id + " [", "];").add(Notation.head(node));
              if (node.sort() != null) {
                fields.add(node.sort());
              }
              node.properties()
                  .forEach((name, value) -> fields.add(name + "=" + Notation.symbol(value, STOPS)));
              parts.add(fields.toString());
            });
    for (Dmrs.Link link : dmrs.links()) {
      parts.add(link.from() + ":" + link.role() + "/" + link.post() + " -> " + link.to() + ";");
    }
    return String.join(indent ? "\n  " : " ", parts) + (indent ? "\n}" : " }");
  }
}
