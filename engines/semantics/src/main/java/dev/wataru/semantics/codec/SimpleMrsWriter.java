package dev.wataru.semantics.codec;

import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes one MRS in SimpleMRS. A variable's properties follow its first mention. */
final class SimpleMrsWriter {
  enum Layout {
    LINE,
    INDENTED,
    ACE,
    ACE_WITH_ICONS
  }

  private final StringBuilder out = new StringBuilder();
  private final Set<String> described = new HashSet<>();
  private final Mrs mrs;
  private final Layout layout;
  private final boolean ace;
  private final Predicate<String> quoted;

  SimpleMrsWriter(Mrs mrs, Layout layout, Predicate<String> quoted) {
    this.mrs = mrs;
    this.layout = layout;
    this.quoted = quoted;
    ace = layout == Layout.ACE || layout == Layout.ACE_WITH_ICONS;
  }

  String write() {
    out.append('[');
    if (mrs.span() != null) {
      out.append(' ').append(Notation.span(mrs.span()));
    }
    surface(mrs.surface());
    if (mrs.top() != null) {
      feature(ace ? "LTOP:" : "TOP:");
      variable(mrs.top());
    }
    if (mrs.index() != null) {
      feature("INDEX:");
      variable(mrs.index());
    }
    feature("RELS: <");
    String separator = " ";
    for (Ep ep : mrs.rels()) {
      out.append(separator);
      ep(ep);
      separator = ace ? "  " : layout == Layout.INDENTED ? "\n          " : " ";
    }
    out.append(" >");
    if (ace || !mrs.hcons().isEmpty()) {
      constraints("HCONS: <", mrs.hcons());
    }
    if (layout == Layout.ACE_WITH_ICONS || !mrs.icons().isEmpty()) {
      constraints("ICONS: <", mrs.icons());
    }
    return out.append(" ]").toString();
  }

  private void feature(String name) {
    out.append(layout == Layout.INDENTED && out.length() > 1 ? "\n  " : " ").append(name);
  }

  private void surface(@Nullable String surface) {
    if (surface != null) {
      out.append(' ').append(Notation.quote(surface));
    }
  }

  private void ep(Ep ep) {
    String predicate = ep.predicate();
    out.append("[ ")
        .append(
            quoted.test(predicate)
                ? Notation.quote(predicate)
                : Notation.symbol(predicate, "':<>[]"));
    out.append(ace && ep.span() == null ? "<-1:-1>" : Notation.span(ep.span()));
    surface(ep.surface());
    out.append(" LBL:");
    variable(ep.label());
    String constant = ep.carg() == null ? "" : " CARG: " + Notation.quote(ep.carg());
    out.append(ace ? constant : "");
    ep.args()
        .forEach(
            (role, value) -> {
              out.append(' ').append(role).append(':');
              variable(value);
            });
    out.append(ace ? "" : constant).append(" ]");
  }

  private void constraints(String name, List<Constraint> constraints) {
    feature(name);
    for (Constraint constraint : constraints) {
      variable(constraint.left());
      out.append(' ').append(constraint.relation());
      variable(constraint.right());
    }
    out.append(" >");
  }

  private void variable(String variable) {
    out.append(' ').append(variable);
    Map<String, String> properties = mrs.propertiesOf(variable);
    if (!properties.isEmpty() && described.add(variable)) {
      out.append(" [ ").append(Mrs.sortOf(variable));
      properties.forEach(
          (name, value) ->
              out.append(' ')
                  .append(name)
                  .append(": ")
                  .append(Notation.symbol(value, SimpleMrsReader.STOPS)));
      out.append(" ]");
    }
  }
}
