package dev.wataru.hpsg.prune;

import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.grammar.RuleFilter;
import dev.wataru.hpsg.rank.Derivation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Which rules a treebank has as which daughters of which others. A first attempt tries no other
 * pair (compare van Noord 2009).
 */
public final class Precedents {
  private final Set<String> pairs;

  Precedents(Collection<String> pairs) {
    this.pairs = new TreeSet<>(pairs);
  }

  public static Precedents of(List<Derivation> trees) {
    Set<String> pairs = new HashSet<>();
    trees.forEach(tree -> collect(tree, pairs));
    return new Precedents(pairs);
  }

  private static void collect(Derivation node, Set<String> pairs) {
    for (int place = 0; place < node.daughters().size(); place++) {
      Derivation daughter = node.daughters().get(place);
      pairs.add(pair(node.name(), place, daughter.form() == null ? daughter.name() : ""));
      collect(daughter, pairs);
    }
  }

  private static String pair(String mother, int place, String daughter) {
    return (mother + " " + place + " " + daughter).toLowerCase(Locale.ROOT);
  }

  Set<String> pairs() {
    return pairs;
  }

  /**
   * A grammar's filter without the pairs that have no precedent. Lexical rules are left to the
   * supertagger, and may stand wherever any word does; generation uses some that no treebank has.
   */
  public RuleFilter narrow(RuleFilter filter, List<Rule> rules) {
    Map<String, Rule> byName = new HashMap<>();
    rules.forEach(rule -> byName.put(rule.name, rule));
    BitSet overWords = new BitSet();
    BitSet[] overRules = new BitSet[rules.size()];
    Arrays.setAll(overRules, rule -> new BitSet());
    for (String pair : pairs) {
      String[] parts = pair.split(" ", 3);
      Rule mother = byName.get(parts[0]);
      Rule daughter = byName.get(parts[2]);
      if (mother != null) {
        (daughter == null || daughter.lexical ? overWords : overRules[daughter.id])
            .set(mother.slot(parts[1].equals("0") ? 0 : 1));
      }
    }
    return filter.within(rule -> rule.lexical ? overWords : overRules[rule.id], overWords);
  }
}
