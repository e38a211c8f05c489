package dev.wataru.semantics.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a JSON object, read by type. A field that is null counts as absent, and one of the
 * wrong type is an {@link IllegalArgumentException} that names it.
 */
final class JsonFields {
  private final JsonNode object;

  JsonFields(@Nullable JsonNode object, String what) {
    if (object == null || !object.isObject()) {
      throw new IllegalArgumentException(what + " must be an object");
    }
    this.object = object;
  }

  boolean has(String name) {
    return object.hasNonNull(name);
  }

  /** Insists on a field. */
  JsonFields require(String name) {
    if (!has(name)) {
      throw new IllegalArgumentException("\"" + name + "\" is missing");
    }
    return this;
  }

  String text(String name) {
    JsonNode value = require(name).object.get(name);
    if (!value.isTextual() && !value.isNumber()) {
      throw new IllegalArgumentException("\"" + name + "\" must be a string");
    }
    return value.asText();
  }

  @Nullable String optionalText(String name) {
    return has(name) ? text(name) : null;
  }

  int number(String name) {
    JsonNode value = require(name).object.get(name);
    if (!value.isInt()) {
      throw new IllegalArgumentException("\"" + name + "\" must be a whole number");
    }
    return value.intValue();
  }

  @Nullable Integer optionalNumber(String name) {
    return has(name) ? number(name) : null;
  }

  @Nullable Span span() {
    return has("lnk")
        ? Notation.span(object("lnk").number("from"), object("lnk").number("to"))
        : null;
  }

  JsonFields object(String name) {
    return new JsonFields(object.get(name), "\"" + name + "\"");
  }

  /** The keys of an object that may be absent. */
  List<String> keys(String name) {
    return has(name)
        ? object(name).object.properties().stream().map(Map.Entry::getKey).toList()
        : List.of();
  }

  /** An object of strings that may be absent, with its keys in upper case. */
  Map<String, String> texts(String name) {
    Map<String, String> texts = new LinkedHashMap<>();
    keys(name).forEach(key -> texts.put(Notation.upper(key), object(name).text(key)));
    return texts;
  }

  /** An array of objects that may be absent. */
  List<JsonFields> objects(String name) {
    if (has(name) && !object.get(name).isArray()) {
      throw new IllegalArgumentException("\"" + name + "\" must be an array");
    }
    List<JsonFields> objects = new ArrayList<>();
    object
        .path(name)
        .forEach(item -> objects.add(new JsonFields(item, "each of \"" + name + "\"")));
    return objects;
  }
}
