package dev.wataru.semantics.codec;

import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** MRX, the XML form of MRS. */
final class Mrx extends XmlCodec<Mrs> {
  Mrx() {
    super("mrx", Mrs.class, "mrs");
  }

  @Override
  Mrs decode(XmlElement in) {
    Map<String, Map<String, String>> properties = new LinkedHashMap<>();
    String top = in.find("label").map(label -> variable(label, properties)).orElse(null);
    String index = in.find("var").map(variable -> variable(variable, properties)).orElse(null);
    List<Ep> rels = in.all("ep").stream().map(ep -> ep(ep, properties)).toList();
    List<Constraint> hcons =
        in.all("hcons").stream()
            .map(
                c ->
                    new Constraint(
                        inside(c.child("hi"), properties),
                        c.attribute("hreln"),
                        inside(c.child("lo"), properties)))
            .toList();
    List<Constraint> icons =
        in.all("icons").stream()
            .map(
                c ->
                    new Constraint(
                        inside(c.child("left"), properties),
                        c.attribute("ireln"),
                        inside(c.child("right"), properties)))
            .toList();
    return new Mrs(
        top, index, rels, hcons, icons, properties, span(in), in.attributes.get("surface"));
  }

  private static Ep ep(XmlElement in, Map<String, Map<String, String>> properties) {
    Map<String, String> args = new LinkedHashMap<>();
    String carg = null;
    for (XmlElement pair : in.all("fvpair")) {
      String role = Notation.upper(pair.child("rargname").word());
      if (role.equals("CARG") && pair.find("constant").isPresent()) {
        carg = pair.child("constant").text.toString();
      } else if (args.put(role, inside(pair, properties)) != null) {
        throw new IllegalArgumentException(predicate(in) + " has " + role + " twice");
      }
    }
    return new Ep(
        predicate(in),
        variable(in.child("label"), properties),
        args,
        carg,
        span(in),
        in.attributes.get("surface"));
  }

  private static String inside(XmlElement parent, Map<String, Map<String, String>> properties) {
    return variable(parent.child("var", "label"), properties);
  }

  private static String variable(XmlElement in, Map<String, Map<String, String>> properties) {
    String sort = in.attributes.getOrDefault("sort", in.name.equals("label") ? "h" : "u");
    String variable = Notation.variable(sort + in.attribute("vid"));
    for (XmlElement pair : in.all("extrapair")) {
      properties
          .computeIfAbsent(variable, key -> new LinkedHashMap<>())
          .put(
              Notation.upper(pair.child("path").word()),
              Notation.lower(pair.child("value").word()));
    }
    return variable;
  }

  @Override
  void encode(Mrs mrs, XmlElement out) {
    Map<String, Map<String, String>> unwritten = new HashMap<>(mrs.properties());
    setSurface(out, mrs.span(), mrs.surface());
    if (mrs.top() != null) {
      add(out, "label", mrs.top(), unwritten);
    }
    if (mrs.index() != null) {
      add(out, "var", mrs.index(), unwritten);
    }
    for (Ep ep : mrs.rels()) {
      XmlElement element = setSurface(out.add("ep"), ep.span(), ep.surface());
      addPredicate(element, ep.predicate(), ep.predicate().startsWith("_") ? "spred" : "pred");
      add(element, "label", ep.label(), unwritten);
      ep.args()
          .forEach(
              (role, value) ->
                  add(element.add("fvpair").with("rargname", role), "var", value, unwritten));
      if (ep.carg() != null) {
        element.add("fvpair").with("rargname", "CARG").with("constant", ep.carg());
      }
    }
    for (Constraint constraint : mrs.hcons()) {
      XmlElement element = out.add("hcons").set("hreln", constraint.relation());
      add(element.add("hi"), "var", constraint.left(), unwritten);
      add(element.add("lo"), "label", constraint.right(), unwritten);
    }
    for (Constraint constraint : mrs.icons()) {
      XmlElement element = out.add("icons").set("ireln", constraint.relation());
      add(element.add("left"), "var", constraint.left(), unwritten);
      add(element.add("right"), "var", constraint.right(), unwritten);
    }
  }

  /** Adds a variable, with its properties if this is its first mention. */
  private static void add(
      XmlElement parent, String tag, String variable, Map<String, Map<String, String>> unwritten) {
    String sort = Mrs.sortOf(variable);
    XmlElement element = parent.add(tag).set("vid", variable.substring(sort.length()));
    element.set("sort", tag.equals("label") && sort.equals("h") ? null : sort);
    Map<String, String> properties = unwritten.remove(variable);
    if (properties != null) {
      properties.forEach(
          (name, value) -> element.add("extrapair").with("path", name).with("value", value));
    }
  }
}
