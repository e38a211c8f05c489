package dev.wataru.semantics.codec;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Eds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** DMRS in PENMAN notation, which has no place for the index. A link's role is {@code ARG1-NEQ}. */
final class DmrsPenman extends BracketedCodec<Dmrs> {
  private static final String SORT = "cvarsort";

  DmrsPenman() {
    super("dmrs-penman", Dmrs.class);
  }

  @Override
  @Nullable Dmrs next(Cursor in) {
    PenmanGraph graph = new PenmanGraph(SORT);
    if (!graph.read(in)) {
      return null;
    }
    DmrsBuilder dmrs = new DmrsBuilder();
    Map<String, Integer> ids = new HashMap<>();
    graph.nodes.forEach(
        (name, node) -> {
          int id = Dmrs.FIRST_NODE + ids.size();
          ids.put(name, id);
          dmrs.node(id, node);
        });
    dmrs.top = ids.get(graph.root());
    for (Eds.Edge edge : graph.edges) {
      int dash = edge.role().lastIndexOf('-');
      Integer from = ids.get(edge.from());
      Integer to = ids.get(edge.to());
      if (from == null || to == null) {
        throw in.fault("there is no node " + (from == null ? edge.from() : edge.to()));
      }
      dmrs.link(
          from, to, edge.role().substring(0, Math.max(0, dash)), edge.role().substring(dash + 1));
    }
    return dmrs.build(null, null);
  }

  @Override
  public String write(Dmrs dmrs, boolean indent) {
    return graph(dmrs).write(indent);
  }

  @Override
  public List<String> omitted(Dmrs dmrs) {
    return graph(dmrs).omitted();
  }

  private static PenmanGraph graph(Dmrs dmrs) {
    Set<Integer> quantifiers =
        dmrs.links().stream()
            .filter(link -> link.role().equals("RSTR"))
            .map(Dmrs.Link::from)
            .collect(Collectors.toSet());
    Map<Integer, String> names = new HashMap<>();
    dmrs.nodes()
        .forEach(
            (id, node) ->
                names.put(
                    id,
                    (quantifiers.contains(id) ? "q" : Objects.requireNonNullElse(node.sort(), "_"))
                        + (names.size() + 1)));
    PenmanGraph graph = new PenmanGraph(SORT);
    if (dmrs.top() != null) {
      graph.nodes.put(names.get(dmrs.top()), dmrs.nodes().get(dmrs.top()));
    }
    dmrs.nodes().forEach((id, node) -> graph.nodes.put(names.get(id), node));
    for (Dmrs.Link link : dmrs.links()) {
      graph.edges.add(
          new Eds.Edge(
              Objects.requireNonNull(names.get(link.from())),
              link.role() + "-" + link.post(),
              Objects.requireNonNull(names.get(link.to()))));
    }
    return graph;
  }
}
