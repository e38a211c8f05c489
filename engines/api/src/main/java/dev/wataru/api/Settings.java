package dev.wataru.api;

import dev.wataru.semantics.SourceException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * An engine's table in {@code pack.toml}, with nested keys joined by dots. A single value is a list
 * of one.
 */
public record Settings(Map<String, List<String>> values) {
  public Settings {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /** The values of a key; none if it is absent. */
  public List<String> all(String key) {
    return values.getOrDefault(key, List.of());
  }

  public Optional<String> optional(String key) {
    return all(key).stream().findFirst();
  }

  public String required(String key) {
    return optional(key)
        .orElseThrow(() -> new SourceException("pack.toml", "the setting " + key + " is missing"));
  }
}
