package dev.wataru.hpsg.blame;

import dev.wataru.hpsg.chart.Phrase;
import dev.wataru.hpsg.fs.Strings;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.grammar.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unification that failed: of a rule with one of its daughters, or of a root condition with a
 * phrase.
 *
 * @param rule null for a root condition
 * @param culprit the daughter in which the clash lies
 */
record Miss(String name, @Nullable Rule rule, List<Phrase> daughters, Phrase culprit, Clash clash) {
  /** As in {@code the rule R cannot join A and B: A has X at PATH where Y is wanted}. */
  String describe(TypeSystem types, Strings strings) {
    String what = clash.describe(clash.dag().root(), types, strings);
    if (daughters.size() == 2) {
      return "the rule %s cannot join %s and %s: the %s %s"
          .formatted(
              name,
              quote(daughters.get(0)),
              quote(daughters.get(1)),
              culprit == daughters.get(0) ? "first" : "second",
              what);
    }
    return "the %s %s rejects %s: it %s"
        .formatted(rule == null ? "root condition" : "rule", name, quote(culprit), what);
  }

  static String quote(Phrase phrase) {
    return "`" + phrase.text() + "' (" + phrase.name() + ")";
  }
}
