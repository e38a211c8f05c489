package dev.wataru.semantics;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A predication in a dependency graph.
 *
 * @param sort that of the intrinsic variable; a quantifier has none
 * @param properties those of the intrinsic variable
 */
public record Node(
    String predicate,
    @Nullable String sort,
    Map<String, String> properties,
    @Nullable String carg,
    @Nullable Span span,
    @Nullable String surface) {
  public Node {
    properties = Collections.unmodifiableMap(new LinkedHashMap<>(properties));
  }

  static Node of(Ep ep, Mrs mrs) {
    String variable = ep.isQuantifier() ? null : ep.arg0();
    String sort = variable != null ? Mrs.sortOf(variable) : ep.isQuantifier() ? null : "u";
    return new Node(
        ep.predicate(),
        sort,
        variable == null ? Map.of() : mrs.propertiesOf(variable),
        ep.carg(),
        ep.span(),
        ep.surface());
  }

  Node mapPredicate(UnaryOperator<String> rewrite) {
    return new Node(rewrite.apply(predicate), sort, properties, carg, span, surface);
  }

  Node withoutProperties() {
    return new Node(predicate, sort, Map.of(), carg, span, surface);
  }

  Node withoutSurface() {
    return new Node(predicate, sort, properties, carg, null, null);
  }

  static <K> Map<K, Node> mapAll(Map<K, Node> nodes, UnaryOperator<Node> change) {
    Map<K, Node> changed = new LinkedHashMap<>(nodes);
    changed.replaceAll((id, node) -> change.apply(node));
    return changed;
  }

  static <K> void requireIn(Map<K, Node> nodes, @Nullable K id) {
    if (id != null && !nodes.containsKey(id)) {
      throw new IllegalArgumentException("there is no node " + id);
    }
  }
}
