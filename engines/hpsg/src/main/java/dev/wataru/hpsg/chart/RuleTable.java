package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.grammar.Rule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The rules of one chart that have the same number of daughters, by the slots that they offer. */
final class RuleTable {
  final Rule[] rules;
  private final int arity;

  /** Edges of one rule share their set of slots, so there are few. */
  private final Map<BitSet, int[]> openings = new IdentityHashMap<>();

  RuleTable(List<Rule> all, int arity) {
    this.arity = arity;
    rules = all.stream().filter(rule -> rule.daughters.length == arity).toArray(Rule[]::new);
  }

  /** The daughters that are among some slots, each as twice its rule's place, plus its own. */
  int[] openings(BitSet slots) {
    int[] found = openings.get(slots);
    if (found == null) {
      found = new int[arity * rules.length];
      int count = 0;
      for (int place = 0; place < rules.length; place++) {
        for (int daughter = 0; daughter < arity; daughter++) {
          if (slots.get(rules[place].slot(daughter))) {
            found[count++] = 2 * place + daughter;
          }
        }
      }
      found = Arrays.copyOf(found, count);
      openings.put(slots, found);
    }
    return found;
  }
}
