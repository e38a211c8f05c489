package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.chart.Builder;
import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Rule;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The entries and rules of one chart as they are without the input's variables. Trees that are
 * built from these show what a sentence means by itself.
 */
final class PlainSigns implements Builder.Signs {
  private final Geometry at;
  private final Workspace work;
  private final Map<Word, Dag> words = new IdentityHashMap<>();
  private final Map<Rule, Rule> rules = new IdentityHashMap<>();

  PlainSigns(Geometry at, Workspace work) {
    this.at = at;
    this.work = work;
  }

  void put(Word entry, Dag plain) {
    words.put(entry, plain);
  }

  void put(Rule bound, Rule plain) {
    rules.put(bound, plain);
  }

  @Override
  public Rule rule(Rule rule) {
    return rules.getOrDefault(rule, rule);
  }

  @Override
  public Dag dag(Word word) {
    Dag dag = words.get(word);
    if (dag == null) {
      Rule rule = rule(Objects.requireNonNull(word.rule()));
      Dag inner = dag(Objects.requireNonNull(word.inner()));
      // This cannot fail: it succeeded on more specific structures.
      rule.begin(work.fresh(), 0, inner);
      dag = Objects.requireNonNull(work.unifier.copy(rule.dag.root(), at.finished));
      words.put(word, dag);
    }
    return dag;
  }
}
