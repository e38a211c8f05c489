package dev.wataru.transfer;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A rule's regular expression for predicates. One is shared by all rules that have its text. */
final class PredicatePattern {
  private static final int REMEMBERED = 1024;

  private final Pattern regex;
  private final Signature signature;

  /** The latest answers. Threads race on it, harmlessly. */
  private final @Nullable Verdict[] verdicts = new Verdict[REMEMBERED];

  private record Verdict(Sort predicate, boolean matches) {}

  PredicatePattern(String text, Signature signature) {
    this.regex = Pattern.compile(text);
    this.signature = signature;
  }

  String text() {
    return regex.pattern();
  }

  boolean matches(Sort predicate) {
    int slot = predicate.name().hashCode() & (REMEMBERED - 1);
    Verdict verdict = verdicts[slot];
    if (verdict == null || !verdict.predicate().sameAs(predicate)) {
      verdict = new Verdict(predicate, find(predicate) != null);
      verdicts[slot] = verdict;
    }
    return verdict.matches();
  }

  /** The first match within a predicate, as the dialect spells it, or null. */
  @Nullable MatchResult find(Sort predicate) {
    String name = signature.spelling(predicate);
    boolean ace = signature.dialect == Dialect.ACE;
    var matcher = regex.matcher(ace && predicate.isString() ? '"' + name + '"' : name);
    return matcher.find() || (!ace && matcher.reset(name + "_rel").find()) ? matcher : null;
  }
}
