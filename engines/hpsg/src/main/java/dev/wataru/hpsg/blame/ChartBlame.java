package dev.wataru.hpsg.blame;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.hpsg.chart.Phrase;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says why a finished chart has no sentence. Not thread-safe. */
final class ChartBlame {
  private final Remains chart;
  private final Geometry at;
  private final List<Instance> roots;
  private final Pieces pieces;

  /** For the chart of a parser if {@code ordered}, and else of a generator. */
  ChartBlame(Remains chart, Geometry at, List<Instance> roots, boolean ordered) {
    this.chart = chart;
    this.at = at;
    this.roots = roots;
    pieces = new Pieces(chart, ordered);
  }

  /** The largest phrases that lie side by side. */
  List<Phrase> fragments() {
    return pieces.around(new BitSet());
  }

  /** The simplest phrase over the whole input that meets a root condition while it is packed. */
  Optional<Phrase> candidate() {
    Workspace work = new Workspace(at.types, Budget.unlimited());
    return chart.whole().stream()
        .filter(phrase -> roots.stream().anyMatch(root -> work.unifiable(root.dag(), phrase.dag())))
        .findFirst();
  }

  /**
   * Why the first root condition rejects the simplest phrase over the whole input, if there is one.
   */
  Optional<String> rejection() {
    Workspace work = new Workspace(at.types, Budget.unlimited());
    return chart.whole().stream().findFirst().flatMap(phrase -> reject(phrase, phrase.dag(), work));
  }

  private Optional<String> reject(Phrase phrase, Dag dag, Workspace work) {
    List<Miss> misses = new ArrayList<>();
    for (Instance root : roots) {
      Unifier unifier = work.fresh();
      int condition = unifier.load(root.dag());
      int sign = unifier.load(dag);
      if (unifier.unify(condition, sign)) {
        return Optional.empty();
      }
      misses.add(
          new Miss(root.name(), null, List.of(phrase), phrase, Clash.of(unifier, dag, sign)));
    }
    return misses.stream().findFirst().map(this::describe);
  }

  /** The unifications that alone keep the chart from a sentence. */
  List<String> nearMisses(Budget budget) {
    return new NearMisses(chart, pieces, roots, new Workspace(at.types, budget))
        .search().stream().map(miss -> "near miss: " + describe(miss)).toList();
  }

  /**
   * The first of some words without meaning that would have completed a sentence, up to a number.
   */
  List<Word> missing(List<Word> words, int most, Budget budget) {
    Completion completion = new Completion(chart, pieces, roots, new Workspace(at.types, budget));
    List<Word> found = new ArrayList<>();
    try {
      for (Iterator<Word> all = words.iterator(); all.hasNext() && found.size() < most; ) {
        Word word = all.next();
        completion.sentence(completion.phrase(word)).ifPresent(sentence -> found.add(word));
      }
    } catch (BudgetExceededException | TooLargeException spent) {
      // What is found so far stands.
    }
    return found;
  }

  /**
   * Builds a phrase again with whole structures, since packing hides some of their features.
   *
   * @param sound what to say of its structure, should it meet a root condition after all
   */
  String replay(Phrase phrase, Function<Dag, String> sound) {
    Workspace work = new Workspace(at.types, Budget.unlimited());
    List<String> faults = new ArrayList<>();
    Dag dag = rebuild(phrase, work, faults);
    Optional<String> fault = dag == null ? faults.stream().findFirst() : reject(phrase, dag, work);
    return fault
        .map(text -> "in unpacking, " + text)
        .orElseGet(() -> sound.apply(Objects.requireNonNull(dag)));
  }

  private @Nullable Dag rebuild(Phrase phrase, Workspace work, List<String> faults) {
    Word word = phrase.word();
    if (word != null) {
      return word.dag();
    }
    List<Dag> dags = new ArrayList<>();
    for (Phrase daughter : phrase.daughters()) {
      Dag dag = rebuild(daughter, work, faults);
      if (dag == null) {
        return null;
      }
      dags.add(dag);
    }
    Rule rule = Objects.requireNonNull(phrase.rule());
    Miss miss = NearMisses.fill(rule, phrase.daughters(), dags, work);
    Dag dag = miss == null ? work.unifier.copy(rule.dag.root(), at.finished) : null;
    if (dag == null) {
      faults.add(miss != null ? describe(miss) : Miss.quote(phrase) + " is a cyclic structure");
    }
    return dag;
  }

  private String describe(Miss miss) {
    return miss.describe(at.types, chart.strings());
  }
}
