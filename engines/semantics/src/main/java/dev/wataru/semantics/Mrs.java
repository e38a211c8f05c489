package dev.wataru.semantics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A Minimal Recursion Semantics structure (Copestake et al. 2005). A variable is named by its sort
 * and a number, as in {@code x4}.
 *
 * @param properties for each variable that has any, its values by upper-case property name
 * @param surface the sentence, if it is recorded
 */
public record Mrs(
    @Nullable String top,
    @Nullable String index,
    List<Ep> rels,
    List<Constraint> hcons,
    List<Constraint> icons,
    Map<String, Map<String, String>> properties,
    @Nullable Span span,
    @Nullable String surface)
    implements Meaning {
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

  /** An MRS that does not record its sentence. */
  public Mrs(
      @Nullable String top,
      @Nullable String index,
      List<Ep> rels,
      List<Constraint> hcons,
      List<Constraint> icons,
      Map<String, Map<String, String>> properties) {
    this(top, index, rels, hcons, icons, properties, null, null);
  }

  /** Every variable, labels included, in the order of first mention. */
  public Set<String> variables() {
    Set<String> variables = new LinkedHashSet<>();
    if (top != null) {
      variables.add(top);
    }
    if (index != null) {
      variables.add(index);
    }
    for (Ep ep : rels) {
      variables.add(ep.label());
      variables.addAll(ep.args().values());
    }
    for (List<Constraint> constraints : List.of(hcons, icons)) {
      for (Constraint constraint : constraints) {
        variables.add(constraint.left());
        variables.add(constraint.right());
      }
    }
    return variables;
  }

  /** This MRS with other variable properties. */
  public Mrs withProperties(Map<String, Map<String, String>> replacement) {
    return new Mrs(top, index, rels, hcons, icons, replacement, span, surface);
  }

  /** This MRS with other predications. */
  public Mrs withRels(List<Ep> replacement) {
    return new Mrs(top, index, replacement, hcons, icons, properties, span, surface);
  }

  @Override
  public Mrs withoutProperties() {
    return withProperties(Map.of());
  }

  @Override
  public Mrs withoutSurface() {
    List<Ep> bare =
        rels.stream()
            .map(ep -> new Ep(ep.predicate(), ep.label(), ep.args(), ep.carg(), null))
            .toList();
    return new Mrs(top, index, bare, hcons, icons, properties);
  }

  @Override
  public Mrs mapPredicates(UnaryOperator<String> rewrite) {
    return withRels(
        rels.stream()
            .map(
                ep ->
                    new Ep(
                        rewrite.apply(ep.predicate()),
                        ep.label(),
                        ep.args(),
                        ep.carg(),
                        ep.span(),
                        ep.surface()))
            .toList());
  }

  /** This MRS with each variable renamed. Variables given one name pool their properties. */
  public Mrs mapVariables(UnaryOperator<String> rename) {
    List<Ep> newRels = new ArrayList<>();
    for (Ep ep : rels) {
      Map<String, String> args = new LinkedHashMap<>();
      ep.args().forEach((role, value) -> args.put(role, rename.apply(value)));
      newRels.add(
          new Ep(
              ep.predicate(), rename.apply(ep.label()), args, ep.carg(), ep.span(), ep.surface()));
    }
    Map<String, Map<String, String>> newProperties = new LinkedHashMap<>();
    properties.forEach(
        (variable, values) ->
            newProperties
                .computeIfAbsent(rename.apply(variable), name -> new LinkedHashMap<>())
                .putAll(values));
    return new Mrs(
        top == null ? null : rename.apply(top),
        index == null ? null : rename.apply(index),
        newRels,
        renamed(hcons, rename),
        renamed(icons, rename),
        newProperties,
        span,
        surface);
  }

  private static List<Constraint> renamed(
      List<Constraint> constraints, UnaryOperator<String> rename) {
    return constraints.stream()
        .map(c -> new Constraint(rename.apply(c.left()), c.relation(), rename.apply(c.right())))
        .toList();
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
