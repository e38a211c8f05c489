package dev.wataru.semantics.codec;

import dev.wataru.semantics.Dmrs;
import java.util.Map;

/** DMRX, the XML form of DMRS. */
final class Dmrx extends XmlCodec<Dmrs> {
  Dmrx() {
    super("dmrx", Dmrs.class, "dmrs");
  }

  @Override
  Dmrs decode(XmlElement in) {
    DmrsBuilder dmrs = new DmrsBuilder();
    dmrs.top = in.optionalNumber("top");
    dmrs.index = in.optionalNumber("index");
    for (XmlElement node : in.all("node")) {
      Map<String, String> sortinfo =
          node.find("sortinfo").map(element -> element.attributes).orElse(Map.of());
      dmrs.node(
          node.number("nodeid"),
          Notation.node(
              predicate(node),
              sortinfo,
              node.attributes.get("carg"),
              span(node),
              node.attributes.get("surface")));
    }
    for (XmlElement link : in.all("link")) {
      dmrs.link(
          link.number("from"),
          link.number("to"),
          link.find("rargname").map(XmlElement::word).orElse(null),
          link.child("post").word());
    }
    return dmrs.build(span(in), in.attributes.get("surface"));
  }

  @Override
  void encode(Dmrs dmrs, XmlElement out) {
    setSurface(out, dmrs.span(), dmrs.surface()).set("top", dmrs.top()).set("index", dmrs.index());
    dmrs.nodes()
        .forEach(
            (id, node) -> {
              XmlElement element = out.add("node").set("nodeid", id);
              setSurface(element, node.span(), node.surface()).set("carg", node.carg());
              addPredicate(element, node.predicate(), "gpred");
              XmlElement sortinfo = element.add("sortinfo");
              Notation.sortinfo(node)
                  .forEach((name, value) -> sortinfo.set(Notation.lower(name), value));
            });
    for (Dmrs.Link link : dmrs.links()) {
      out.add("link")
          .set("from", link.from())
          .set("to", link.to())
          .with("rargname", link.role())
          .with("post", link.post().name());
    }
  }
}
