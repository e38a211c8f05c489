package dev.wataru.semantics.codec;

import dev.wataru.semantics.Eds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** EDS in PENMAN notation. */
final class EdsPenman extends BracketedCodec<Eds> {
  private static final String SORT = "type";

  EdsPenman() {
    super("eds-penman", Eds.class);
  }

  @Override
  @Nullable Eds next(Cursor in) {
    PenmanGraph graph = new PenmanGraph(SORT);
    return graph.read(in) ? new Eds(graph.root(), graph.nodes, graph.edges) : null;
  }

  @Override
  public String write(Eds eds, boolean indent) {
    return graph(eds).write(indent);
  }

  @Override
  public List<String> omitted(Eds eds) {
    return graph(eds).omitted();
  }

  private static PenmanGraph graph(Eds eds) {
    PenmanGraph graph = new PenmanGraph(SORT);
    if (eds.top() != null) {
      graph.nodes.put(eds.top(), eds.nodes().get(eds.top()));
    }
    graph.nodes.putAll(eds.nodes());
    graph.edges.addAll(eds.edges());
    return graph;
  }
}
