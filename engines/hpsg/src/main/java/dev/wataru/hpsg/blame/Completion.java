package dev.wataru.hpsg.blame;

import dev.wataru.hpsg.chart.Phrase;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.Subsumption;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a phrase that a chart lacks would have led to a sentence, by building on it
 * with the phrases that the chart has, largest results first.
 */
final class Completion {
  /** The most phrases that are built on one. */
  private static final int MAX_PHRASES = 150;

  private final Remains chart;
  private final Pieces pieces;
  private final List<Instance> roots;
  private final Workspace work;
  private final Subsumption subsumption;

  /** The phrases that have led nowhere, by cover. */
  private final Map<BitSet, List<Phrase>> barren = new HashMap<>();

  Completion(Remains chart, Pieces pieces, List<Instance> roots, Workspace work) {
    this.chart = chart;
    this.pieces = pieces;
    this.roots = roots;
    this.work = work;
    subsumption = new Subsumption(work.types);
  }

  /** The phrase of a word. */
  Phrase phrase(Word word) {
    Dag dag =
        Objects.requireNonNull(
            work.fresh().copy(work.unifier.load(word.dag()), chart.setup().restrictor()));
    return new Phrase(
        new BitSet(),
        dag,
        check(dag),
        word.slots(chart.setup().filter()),
        word,
        null,
        List.of(),
        1);
  }

  /** The result of the rule that is filled in the unifier; null if it is cyclic. */
  @Nullable Phrase phrase(Rule rule, List<Phrase> daughters, BitSet cover) {
    Dag dag = work.unifier.copy(rule.dag.root(), chart.setup().restrictor());
    int weight = 1 + daughters.stream().mapToInt(Phrase::weight).sum();
    return dag == null
        ? null
        : new Phrase(
            cover,
            dag,
            check(dag),
            chart.setup().filter().above(rule),
            null,
            rule,
            daughters,
            weight);
  }

  private long[] check(Dag dag) {
    return chart.setup().quickCheck().vector(dag, dag.root());
  }

  /** A phrase over the whole input that is built on this one and meets a root condition. */
  Optional<Phrase> sentence(Phrase start) {
    Map<BitSet, List<Phrase>> seen = new HashMap<>();
    PriorityQueue<Phrase> agenda =
        new PriorityQueue<>(
            Comparator.comparingInt((Phrase each) -> -each.cover().cardinality())
                .thenComparingInt(Phrase::weight));
    agenda.add(start);
    for (int built = 0; built < MAX_PHRASES && !agenda.isEmpty(); ) {
      Phrase next = agenda.remove();
      if (isKnown(next, barren) || isKnown(next, seen)) {
        continue;
      }
      if (next.cover().cardinality() == chart.size()
          && roots.stream().anyMatch(root -> work.unifiable(root.dag(), next.dag()))) {
        return Optional.of(next);
      }
      seen.computeIfAbsent(next.cover(), key -> new ArrayList<>()).add(next);
      built++;
      extend(next, agenda);
    }
    seen.forEach(
        (cover, all) -> barren.computeIfAbsent(cover, key -> new ArrayList<>()).addAll(all));
    return Optional.empty();
  }

  private boolean isKnown(Phrase phrase, Map<BitSet, List<Phrase>> known) {
    for (Phrase old : known.getOrDefault(phrase.cover(), List.of())) {
      work.charge(2);
      if (old.slots().equals(phrase.slots())
          && QuickCheck.compatible(old.check(), phrase.check())
          && subsumption.compare(old.dag(), phrase.dag(), Subsumption.FORWARD) != 0) {
        return true;
      }
    }
    return false;
  }

  private void extend(Phrase phrase, Collection<Phrase> results) {
    List<List<Phrase>> sisters =
        List.of(pieces.beside(phrase.cover(), true), pieces.beside(phrase.cover(), false));
    work.charge(2L * chart.rules().size());
    for (Rule rule : chart.rules().keySet()) {
      for (int place = 0; place < rule.daughters.length; place++) {
        if (!fits(phrase, rule, place, rule.checks[place])) {
          continue;
        }
        if (rule.daughters.length == 1) {
          apply(rule, List.of(phrase), results);
          continue;
        }
        int other = 1 - place;
        work.charge(sisters.get(place).size());
        List<Phrase> fitting =
            sisters.get(place).stream()
                .filter(each -> fits(each, rule, other, rule.checks[other]))
                .toList();
        if (fitting.isEmpty() || rule.begin(work.fresh(), place, phrase.dag()) < 0) {
          continue;
        }
        long[] open = chart.setup().quickCheck().vector(work.unifier, rule.daughters[other]);
        for (Phrase sister : fitting) {
          if (QuickCheck.compatible(open, sister.check())) {
            apply(rule, place == 0 ? List.of(phrase, sister) : List.of(sister, phrase), results);
          }
        }
      }
    }
  }

  private static boolean fits(Phrase phrase, Rule rule, int place, long[] wanted) {
    return phrase.slots().get(rule.slot(place)) && QuickCheck.compatible(phrase.check(), wanted);
  }

  private void apply(Rule rule, List<Phrase> daughters, Collection<Phrase> results) {
    BitSet cover = pieces.cover(rule, daughters);
    if (cover == null) {
      return;
    }
    Unifier unifier = work.fresh();
    unifier.load(rule.dag);
    for (int place = 0; place < daughters.size(); place++) {
      if (!unifier.unify(rule.daughters[place], unifier.load(daughters.get(place).dag()))) {
        return;
      }
    }
    Phrase result = phrase(rule, daughters, cover);
    if (result != null) {
      results.add(result);
    }
  }
}
