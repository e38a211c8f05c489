package dev.wataru.semantics;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An elementary predication: a labelled predicate with its arguments.
 *
 * @param predicate as its grammar spells it, without quotation marks; it may end in {@code _rel}
 * @param args variable names by upper-case role, in order
 * @param carg the constant argument, without quotation marks
 */
public record Ep(
    String predicate,
    String label,
    Map<String, String> args,
    @Nullable String carg,
    @Nullable Span span) {
  public Ep {
    args = Collections.unmodifiableMap(new LinkedHashMap<>(args));
  }
}
