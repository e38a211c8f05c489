package dev.wataru.semantics.codec;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.semantics.Eds;
import dev.wataru.semantics.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** EDS-JSON. */
final class EdsJson extends JsonCodec<Eds> {
  EdsJson() {
    super("eds-json", Eds.class);
  }

  @Override
  Eds decode(JsonFields in) {
    Map<String, Node> nodes = new LinkedHashMap<>();
    List<Eds.Edge> edges = new ArrayList<>();
    for (String id : in.require("nodes").keys("nodes")) {
      JsonFields node = in.object("nodes").object(id);
      nodes.put(
          id,
          new Node(
              node.text("label"),
              node.optionalText("type"),
              node.texts("properties"),
              node.optionalText("carg"),
              node.span(),
              node.optionalText("surface")));
      node.texts("edges").forEach((role, to) -> edges.add(new Eds.Edge(id, role, to)));
    }
    return new Eds(in.optionalText("top"), nodes, edges);
  }

  @Override
  void encode(Eds eds, ObjectNode out) {
    ObjectNode nodes = out.put("top", eds.top()).putObject("nodes");
    Map<String, List<Eds.Edge>> edges = eds.edgesBySource();
    eds.nodes()
        .forEach(
            (id, node) -> {
              ObjectNode fields = nodes.putObject(id).put("label", node.predicate());
              ObjectNode arguments = fields.putObject("edges");
              edges
                  .getOrDefault(id, List.of())
                  .forEach(edge -> arguments.put(edge.role(), edge.to()));
              putSurface(fields, node.span(), node.surface());
              putText(fields, "type", node.sort());
              putTexts(fields, "properties", node.properties());
              putText(fields, "carg", node.carg());
            });
  }
}
