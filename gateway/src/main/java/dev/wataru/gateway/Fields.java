package dev.wataru.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A request's parameters, from JSON or a form alike. One of the wrong type is refused by name. */
record Fields(ObjectNode values) {
  /** A name that comes again has a list. */
  void add(String name, String value) {
    JsonNode earlier = values.get(name);
    if (earlier == null) {
      values.put(name, value);
    } else if (earlier instanceof ArrayNode list) {
      list.add(value);
    } else {
      values.putArray(name).add(earlier).add(value);
    }
  }

  /** Null if it is missing or empty. */
  @Nullable String optional(String name) {
    JsonNode value = values.path(name);
    if (value.isContainerNode()) {
      throw Refusal.malformed("the parameter " + name + " must be a single value");
    }
    return value.isNull() || value.asText().isEmpty() ? null : value.asText();
  }

  String required(String name) {
    String value = optional(name);
    if (value == null) {
      throw missing(name);
    }
    return value;
  }

  static Refusal missing(String name) {
    return Refusal.malformed("Invalid request: missing " + name + " parameter");
  }

  /** One of some words, of which the first is the default. */
  String choice(String name, String... words) {
    String value = Objects.requireNonNullElse(optional(name), words[0]);
    if (!List.of(words).contains(value)) {
      throw Refusal.malformed("the parameter " + name + " must be one of " + List.of(words));
    }
    return value;
  }

  /** A whole number from 0. One above {@code most} counts as that. */
  int number(String name, int fallback, int most) {
    String value = optional(name);
    if (value != null && !value.matches("\\d{1,9}")) {
      throw Refusal.malformed("the parameter " + name + " must be a whole number from 0");
    }
    return value == null ? fallback : Math.min(most, Integer.parseInt(value));
  }

  /** The items of a list; none if it is missing. */
  List<JsonNode> list(String name) {
    JsonNode value = values.path(name);
    if (!value.isArray() && values.hasNonNull(name)) {
      throw Refusal.malformed("the parameter " + name + " must be a list");
    }
    return value.valueStream().toList();
  }

  List<String> texts(String name) {
    if (!list(name).stream().allMatch(JsonNode::isTextual)) {
      throw Refusal.malformed("the parameter " + name + " must be a list of strings");
    }
    return list(name).stream().map(JsonNode::textValue).toList();
  }

  List<Fields> objects(String name) {
    if (!list(name).stream().allMatch(JsonNode::isObject)) {
      throw Refusal.malformed("the parameter " + name + " must be a list of objects");
    }
    return list(name).stream().map(item -> new Fields((ObjectNode) item)).toList();
  }
}
