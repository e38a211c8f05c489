package dev.wataru.semantics;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Minimal Recursion Semantics structure (Copestake et al. 2005). A variable is named by its sort
 * and a number, as in {@code x4}.
 *
 * @param properties for each variable that has any, its values by upper-case property name
 */
public record Mrs(
    @Nullable String top,
    @Nullable String index,
    List<Ep> rels,
    List<Constraint> hcons,
    List<Constraint> icons,
    Map<String, Map<String, String>> properties) {
  public Mrs {
    rels = List.copyOf(rels);
    hcons = List.copyOf(hcons);
    icons = List.copyOf(icons);
    Map<String, Map<String, String>> copy = new LinkedHashMap<>();
    for (Map.Entry<String, Map<String, String>> entry : properties.entrySet()) {
      if (!entry.getValue().isEmpty()) {
        copy.put(
            entry.getKey(), Collections.unmodifiableMap(new LinkedHashMap<>(entry.getValue())));
      }
    }
    properties = Collections.unmodifiableMap(copy);
  }

  /** The properties of a variable, which may be none. */
  public Map<String, String> propertiesOf(String variable) {
    return properties.getOrDefault(variable, Map.of());
  }

  /** The sort of a variable: its name without the number. */
  public static String sortOf(String variable) {
    int end = variable.length();
    while (end > 0 && Character.isDigit(variable.charAt(end - 1))) {
      end--;
    }
    return variable.substring(0, end);
  }
}
