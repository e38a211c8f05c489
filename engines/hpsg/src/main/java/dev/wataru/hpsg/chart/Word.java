package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.grammar.RuleFilter;
import dev.wataru.hpsg.rank.Derivation;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lexical entry with the lexical rules that were applied to it.
 *
 * @param rule the last rule; null for the bare entry
 * @param inner what that rule applied to
 * @param forms its words: as they stand in the input when parsing, as spelt so far when generating
 * @param dag its whole structure
 */
public record Word(
    Entry entry, @Nullable Rule rule, @Nullable Word inner, List<String> forms, Dag dag) {
  /** A chain of this many lexical rules is taken to go on for ever, and is cut. */
  public static final int MAX_RULES = 32;

  /** What a ranking model calls it: by its last rule, or else by its lexical type. */
  String label() {
    return rule != null ? rule.name : entry.lexicalType();
  }

  public int ruleCount() {
    return inner == null ? 0 : 1 + inner.ruleCount();
  }

  /** Whether a derivation has just this entry and these rules. */
  public boolean is(Derivation tree) {
    if (rule == null || inner == null) {
      return tree.daughters().isEmpty() && entry.name().equalsIgnoreCase(tree.name());
    }
    return rule.name.equalsIgnoreCase(tree.name())
        && tree.daughters().size() == 1
        && inner.is(tree.daughters().get(0));
  }

  /** The rule slots that this word could fill. */
  public BitSet slots(RuleFilter filter) {
    return rule == null ? filter.aboveType(dag.type(dag.root())) : filter.above(rule);
  }
}
