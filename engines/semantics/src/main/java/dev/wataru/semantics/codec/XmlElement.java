package dev.wataru.semantics.codec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An XML element that holds either text or other elements. A part that must be there and is not is
 * an {@link IllegalArgumentException} that names it.
 */
final class XmlElement {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_.-]*");

  final String name;
  final Map<String, String> attributes = new LinkedHashMap<>();
  final List<XmlElement> children = new ArrayList<>();
  final StringBuilder text = new StringBuilder();

  XmlElement(String name) {
    this.name = name;
  }

  /** Adds a child and returns it. */
  XmlElement add(String childName) {
    XmlElement child = new XmlElement(childName);
    children.add(child);
    return child;
  }

  /** Adds a child that holds text and returns this element. */
  XmlElement with(String childName, String content) {
    add(childName).text.append(content);
    return this;
  }

  /** Sets an attribute, unless the value is null, and returns this element. */
  XmlElement set(String attribute, @Nullable Object value) {
    if (!NAME.matcher(attribute).matches()) {
      throw new IllegalArgumentException("XML does not allow the name '" + attribute + "'");
    }
    if (value != null) {
      attributes.put(attribute, value.toString());
    }
    return this;
  }

  List<XmlElement> all(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  /** The first child with one of these names. */
  Optional<XmlElement> find(String... names) {
    return children.stream().filter(child -> List.of(names).contains(child.name)).findFirst();
  }

  XmlElement child(String... names) {
    return find(names).orElseThrow(() -> missing("<" + String.join("> or <", names) + ">"));
  }

  /** The text without the white space around it. */
  String word() {
    return text.toString().strip();
  }

  String attribute(String attribute) {
    String value = attributes.get(attribute);
    if (value == null) {
      throw missing(attribute);
    }
    return value;
  }

  int number(String attribute) {
    try {
      return Integer.parseInt(attribute(attribute));
    } catch (NumberFormatException e) {
      throw missing("whole number as its " + attribute);
    }
  }

  @Nullable Integer optionalNumber(String attribute) {
    return attributes.containsKey(attribute) ? number(attribute) : null;
  }

  private IllegalArgumentException missing(String what) {
    return new IllegalArgumentException("<" + name + "> has no " + what);
  }

  /** This element as text, with each child on a line of its own if it is to be indented. */
  String write(boolean indent) {
    StringBuilder out = new StringBuilder();
    write(out, indent);
    return out.toString();
  }

  private void write(StringBuilder out, boolean indent) {
    out.append('<').append(name);
    attributes.forEach(
        (attribute, value) ->
            escape(value, out.append(' ').append(attribute).append("=\"")).append('"'));
    if (children.isEmpty() && text.isEmpty()) {
      out.append(" />");
      return;
    }
    escape(text, out.append('>'));
    for (XmlElement child : children) {
      child.write(out.append(indent ? "\n  " : ""), false);
    }
    out.append(indent ? "\n</" : "</").append(name).append('>');
  }

  private static StringBuilder escape(CharSequence text, StringBuilder out) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        case '"' -> out.append("&quot;");
        case '\t', '\n', '\r' -> out.append("&#").append((int) c).append(';');
        default -> {
          if (c < ' ' || c >= 0xfffe) {
            throw new IllegalArgumentException(
                String.format("XML does not allow the character U+%04X", (int) c));
          }
          out.append(c);
        }
      }
    }
    return out;
  }
}
