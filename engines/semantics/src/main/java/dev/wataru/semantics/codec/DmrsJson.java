package dev.wataru.semantics.codec;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.semantics.Dmrs;

/** DMRS-JSON. */
final class DmrsJson extends JsonCodec<Dmrs> {
  DmrsJson() {
    super("dmrs-json", Dmrs.class);
  }

  @Override
  Dmrs decode(JsonFields in) {
    DmrsBuilder dmrs = new DmrsBuilder();
    dmrs.top = in.optionalNumber("top");
    dmrs.index = in.optionalNumber("index");
    for (JsonFields node : in.require("nodes").objects("nodes")) {
      dmrs.node(
          node.number("nodeid"),
          Notation.node(
              node.text("predicate"),
              node.texts("sortinfo"),
              node.optionalText("carg"),
              node.span(),
              node.optionalText("surface")));
    }
    for (JsonFields link : in.objects("links")) {
      dmrs.link(
          link.number("from"), link.number("to"), link.optionalText("rargname"), link.text("post"));
    }
    return dmrs.build(in.span(), in.optionalText("surface"));
  }

  @Override
  void encode(Dmrs dmrs, ObjectNode out) {
    ArrayNode nodes = out.putArray("nodes");
    dmrs.nodes()
        .forEach(
            (id, node) -> {
              ObjectNode fields =
                  nodes.addObject().put("nodeid", id).put("predicate", node.predicate());
              putTexts(fields, "sortinfo", Notation.sortinfo(node));
              putText(fields, "carg", node.carg());
              putSurface(fields, node.span(), node.surface());
            });
    ArrayNode links = out.putArray("links");
    for (Dmrs.Link link : dmrs.links()) {
      links
          .addObject()
          .put("from", link.from())
          .put("to", link.to())
          .put("rargname", link.role())
          .put("post", link.post().name());
    }
    if (dmrs.top() != null) {
      out.put("top", dmrs.top());
    }
    if (dmrs.index() != null) {
      out.put("index", dmrs.index());
    }
    putSurface(out, dmrs.span(), dmrs.surface());
  }
}
