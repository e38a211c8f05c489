package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.words.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Applies lexical rules to the words of one input, and spells the results. */
final class Inflector {
  private final Grammar grammar;
  private final QuickCheck quickCheck;
  private final Map<Rule, Coverage> rules = new LinkedHashMap<>();
  private final Workspace work;

  /** An inflector with the lexical ones among these rules, each with what it expresses. */
  Inflector(Grammar grammar, QuickCheck quickCheck, Map<Rule, Coverage> rules, Workspace work) {
    this.grammar = grammar;
    this.quickCheck = quickCheck;
    this.rules.putAll(rules);
    this.rules.keySet().removeIf(rule -> !rule.lexical);
    this.work = work;
  }

  /** Gives a word, and then all that can be derived from it. */
  void derive(Covering start, Consumer<Covering> results) {
    results.accept(start);
    Word word = start.word();
    if (word.ruleCount() >= Word.MAX_RULES) {
      return;
    }
    long[] check = quickCheck.vector(word.dag(), word.dag().root());
    BitSet slots = word.slots(grammar.filter());
    work.charge(check.length + rules.size());
    rules.forEach(
        (rule, adds) -> {
          if (slots.get(rule.slot(0))
              && !adds.overlaps(start.coverage())
              && QuickCheck.compatible(check, rule.checks[0])
              && rule.begin(work.fresh(), 0, word.dag()) >= 0) {
            Dag dag = work.unifier.copy(rule.dag.root(), grammar.geometry().finished);
            if (dag != null) {
              for (List<String> forms : spell(rule, word.forms())) {
                Word derived = new Word(word.entry(), rule, word, forms, dag);
                derive(new Covering(derived, start.coverage().plus(adds)), results);
              }
            }
          }
        });
  }

  private List<List<String>> spell(Rule rule, List<String> forms) {
    Spelling spelling = grammar.spelling();
    if (!spelling.spells(rule.name)) {
      return List.of(forms);
    }
    int place = spelling.isPrefix(rule.name) ? 0 : forms.size() - 1;
    List<List<String>> results = new ArrayList<>(1);
    for (String form : Lemma.inflect(forms.get(place), word -> spelling.apply(rule.name, word))) {
      List<String> changed = new ArrayList<>(forms);
      changed.set(place, form);
      results.add(changed);
    }
    return results;
  }
}
