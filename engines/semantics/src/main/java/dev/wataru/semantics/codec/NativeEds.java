package dev.wataru.semantics.codec;

import dev.wataru.semantics.Eds;
import dev.wataru.semantics.Node;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The native EDS format: {@code {e2: e2:_rain_v_1<3:9>{e TENSE past}[]}}. */
final class NativeEds extends BracketedCodec<Eds> {
  private static final String STOPS = ":,<([]{}\"";

  /** The top is a name and a colon that, unlike a node's, no predicate follows. */
  private static final Pattern TOP = Pattern.compile("[^\\s:(|}]++\\s*+:(?:\\s|[(|}])");

  NativeEds() {
    super("eds", Eds.class);
  }

  @Override
  Eds next(Cursor in) {
    if (in.accept("#")) {
      in.word("{", "an identifier");
    }
    in.expect("{");
    String top = in.lookingAt(TOP) ? in.word(STOPS, "the top") : null;
    in.accept(":");
    if (in.accept("(")) {
      // The remarks (cyclic), (fragmented) and | follow from the graph.
      while (!in.accept(")")) {
        in.word(")", "')'");
      }
    }
    Map<String, Node> nodes = new LinkedHashMap<>();
    List<Eds.Edge> edges = new ArrayList<>();
    while (!in.accept("}")) {
      in.accept("|");
      String id = in.word(STOPS, "a node or '}'");
      in.expect(":");
      Notation.addNode(nodes, id, node(in));
      in.expect("[");
      pairs(in, "]", (role, to) -> edges.add(new Eds.Edge(id, Notation.upper(role), to)));
    }
    return new Eds(top, nodes, edges);
  }

  private static Node node(Cursor in) {
    String predicate = in.predicate("({[");
    Span span = in.span();
    String carg = in.constant();
    Map<String, String> sortinfo = new LinkedHashMap<>();
    if (in.accept("{")) {
      sortinfo.put("cvarsort", in.word(STOPS, "a sort"));
      pairs(in, "}", sortinfo::put);
    }
    return Notation.node(predicate, sortinfo, carg, span, null);
  }

  private static void pairs(Cursor in, String end, BiConsumer<String, String> sink) {
    if (!in.accept(end)) {
      do {
        sink.accept(in.word(STOPS, "a name"), in.symbol(STOPS, "a value"));
      } while (in.accept(","));
      in.expect(end);
    }
  }

  @Override
  public String write(Eds eds, boolean indent) {
    StringBuilder out = new StringBuilder("{").append(eds.top() == null ? "" : eds.top() + ":");
    Map<String, List<Eds.Edge>> edges = eds.edgesBySource();
    eds.nodes()
        .forEach(
            (id, node) -> {
              out.append(indent ? "\n " : " ").append(id).append(':').append(Notation.head(node));
              if (node.sort() != null || !node.properties().isEmpty()) {
                StringJoiner properties = new StringJoiner(", ", " ", "").setEmptyValue("");
                node.properties()
                    .forEach(
                        (name, value) ->
                            properties.add(name + " " + Notation.symbol(value, STOPS)));
                out.append('{')
                    .append(Objects.requireNonNullElse(node.sort(), "u"))
                    .append(properties)
                    .append('}');
              }
              out.append(
                  edges.getOrDefault(id, List.of()).stream()
                      .map(edge -> edge.role() + " " + edge.to())
                      .collect(Collectors.joining(", ", "[", "]")));
            });
    return out.append(indent ? "\n}" : "}").toString();
  }
}
