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
 * @param surface the words that the predication stands for, which few processors record
 */
public record Ep(
    String predicate,
    String label,
    Map<String, String> args,
    @Nullable String carg,
    @Nullable Span span,
    @Nullable String surface) {
  public Ep {
    args = Collections.unmodifiableMap(new LinkedHashMap<>(args));
  }

  /** A predication without a surface string. */
  public Ep(
      String predicate,
      String label,
      Map<String, String> args,
      @Nullable String carg,
      @Nullable Span span) {
    this(predicate, label, args, carg, span, null);
  }

  /** The value of ARG0: the intrinsic variable, or the one that a quantifier binds. */
  public @Nullable String arg0() {
    return args.get("ARG0");
  }

  /** Whether this is a quantifier, which is to say that it has a restriction. */
  public boolean isQuantifier() {
    return args.containsKey("RSTR");
  }
}
