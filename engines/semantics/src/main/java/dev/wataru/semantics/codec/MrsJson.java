package dev.wataru.semantics.codec;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** MRS-JSON. */
final class MrsJson extends JsonCodec<Mrs> {
  MrsJson() {
    super("mrs-json", Mrs.class);
  }

  @Override
  Mrs decode(JsonFields in) {
    List<Ep> rels = new ArrayList<>();
    for (JsonFields ep : in.require("relations").objects("relations")) {
      Map<String, String> args = ep.texts("arguments");
      String carg = args.remove("CARG");
      args.replaceAll((role, value) -> Notation.variable(value));
      rels.add(
          new Ep(
              ep.text("predicate"),
              variable(ep, "label"),
              args,
              carg,
              ep.span(),
              ep.optionalText("surface")));
    }
    List<Constraint> hcons = new ArrayList<>();
    List<Constraint> icons = new ArrayList<>();
    for (JsonFields constraint : in.objects("constraints")) {
      boolean handles = constraint.has("high");
      (handles ? hcons : icons)
          .add(
              new Constraint(
                  variable(constraint, handles ? "high" : "left"),
                  constraint.text("relation"),
                  variable(constraint, handles ? "low" : "right")));
    }
    Map<String, Map<String, String>> properties = new LinkedHashMap<>();
    for (String name : in.keys("variables")) {
      properties.put(
          Notation.variable(name), in.object("variables").object(name).texts("properties"));
    }
    return new Mrs(
        in.has("top") ? variable(in, "top") : null,
        in.has("index") ? variable(in, "index") : null,
        rels,
        hcons,
        icons,
        properties,
        in.span(),
        in.optionalText("surface"));
  }

  private static String variable(JsonFields in, String name) {
    return Notation.variable(in.text(name));
  }

  @Override
  void encode(Mrs mrs, ObjectNode out) {
    out.put("top", mrs.top()).put("index", mrs.index());
    ArrayNode relations = out.putArray("relations");
    for (Ep ep : mrs.rels()) {
      ObjectNode relation =
          relations.addObject().put("label", ep.label()).put("predicate", ep.predicate());
      ObjectNode arguments = relation.putObject("arguments");
      ep.args().forEach(arguments::put);
      putText(arguments, "CARG", ep.carg());
      putSurface(relation, ep.span(), ep.surface());
    }
    ArrayNode constraints = out.putArray("constraints");
    for (Constraint c : mrs.hcons()) {
      constraints
          .addObject()
          .put("relation", c.relation())
          .put("high", c.left())
          .put("low", c.right());
    }
    for (Constraint c : mrs.icons()) {
      constraints
          .addObject()
          .put("relation", c.relation())
          .put("left", c.left())
          .put("right", c.right());
    }
    ObjectNode variables = out.putObject("variables");
    for (String name : mrs.variables()) {
      putTexts(
          variables.putObject(name).put("type", Mrs.sortOf(name)),
          "properties",
          mrs.propertiesOf(name));
    }
    putSurface(out, mrs.span(), mrs.surface());
  }
}
