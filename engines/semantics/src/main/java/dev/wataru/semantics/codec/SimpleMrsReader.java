package dev.wataru.semantics.codec;

import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads one MRS in SimpleMRS. The format does not nest, so neither does the reader. */
final class SimpleMrsReader {
  static final String STOPS = ":[]<>\"";

  private final Cursor in;
  private final Map<String, Map<String, String>> properties = new LinkedHashMap<>();

  private SimpleMrsReader(Cursor in) {
    this.in = in;
  }

  static Mrs read(Cursor in) {
    return new SimpleMrsReader(in).mrs();
  }

  private Mrs mrs() {
    in.expect("[");
    Span span = in.span();
    String surface = in.optionalString();
    String top = null;
    String index = null;
    List<Ep> rels = new ArrayList<>();
    List<Constraint> hcons = new ArrayList<>();
    List<Constraint> icons = new ArrayList<>();
    while (!in.accept("]")) {
      String feature = feature();
      switch (feature) {
        case "TOP", "LTOP" -> top = variable();
        case "INDEX" -> index = variable();
        case "RELS" -> list(rels, this::ep);
        case "HCONS" -> list(hcons, this::constraint);
        case "ICONS" -> list(icons, this::constraint);
        default -> throw in.fault("expected TOP, INDEX, RELS, HCONS or ICONS but found " + feature);
      }
    }
    return new Mrs(top, index, rels, hcons, icons, properties, span, surface);
  }

  private <T> void list(List<T> items, Supplier<T> item) {
    in.expect("<");
    while (!in.accept(">")) {
      items.add(item.get());
    }
  }

  private Ep ep() {
    in.expect("[");
    String predicate = in.peek() == '\'' ? in.predicate("").substring(1) : in.predicate("");
    Span span = in.span();
    String surface = in.optionalString();
    String label = null;
    String carg = null;
    Map<String, String> args = new LinkedHashMap<>();
    while (!in.accept("]")) {
      String role = feature();
      if (role.equals("LBL")) {
        label = variable();
      } else if (role.equals("CARG")) {
        // Transfer can leave a variable where the constant would be.
        boolean quoted = in.peek() == '"';
        String value = in.symbol(STOPS, "a constant");
        if (quoted || !Notation.isVariable(value)) {
          carg = value;
        } else {
          args.put(role, described(value));
        }
      } else if (args.put(role, variable()) != null) {
        throw in.fault(predicate + " has " + role + " twice");
      }
    }
    if (label == null) {
      throw in.fault(predicate + " has no LBL");
    }
    return new Ep(predicate, label, args, carg, span, surface);
  }

  private Constraint constraint() {
    return new Constraint(
        variable(), Notation.lower(in.word(STOPS, "a relation such as qeq")), variable());
  }

  private String feature() {
    String name = in.word(STOPS, "a feature or ']'");
    in.expect(":");
    return Notation.upper(name);
  }

  private String variable() {
    String name = in.word(STOPS, "a variable");
    if (!Notation.isVariable(name)) {
      throw in.fault("expected a variable such as x4 but found '" + name + "'");
    }
    return described(name);
  }

  /** Reads the bracketed properties that may follow a variable. */
  private String described(String name) {
    String variable = Notation.lower(name);
    if (in.accept("[")) {
      Map<String, String> values =
          properties.computeIfAbsent(variable, key -> new LinkedHashMap<>());
      for (boolean first = true; !in.accept("]"); first = false) {
        String word = in.word(STOPS, "a property or ']'");
        // The first word repeats the sort.
        if (!first || in.peek() == ':') {
          in.expect(":");
          values.put(
              Notation.upper(word),
              in.peek() == '"' ? in.string() : Notation.lower(in.word(STOPS, "a value")));
        }
      }
    }
    return variable;
  }
}
