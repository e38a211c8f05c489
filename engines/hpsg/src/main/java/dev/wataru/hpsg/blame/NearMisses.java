package dev.wataru.hpsg.blame;

import dev.wataru.api.BudgetExceededException;
import dev.wataru.hpsg.chart.Phrase;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the unifications that alone stand between a chart and a sentence. A candidate fails at one
 * node or two. It is forgiven there, and counts only if a sentence can then be built on its result.
 */
final class NearMisses {
  /** The most misses that are named. */
  private static final int MAX_NAMED = 3;

  /** A miss is named only if it costs at most so much more than the plainest. */
  private static final int MARGIN = 1;

  /** The search ends once it has found so many, of which the plainest are named. */
  private static final int MAX_FOUND = 40;

  /** One node can lie at the end of several quick-check paths. */
  private static final int MAX_FAILING_PATHS = 3;

  /** The most clashes that are forgiven in one rule application. */
  private static final int MAX_CLASHES = 2;

  private static final int MAX_CANDIDATES = 200_000;

  private final Remains chart;
  private final Pieces pieces;
  private final List<Instance> roots;
  private final Workspace work;
  private final Completion completion;
  private final List<Found> found = new ArrayList<>();

  private record Candidate(Rule rule, List<Phrase> daughters, BitSet cover, int cost) {}

  private record Found(Miss miss, int cost) {}

  NearMisses(Remains chart, Pieces pieces, List<Instance> roots, Workspace work) {
    this.chart = chart;
    this.pieces = pieces;
    this.roots = roots;
    this.work = work;
    completion = new Completion(chart, pieces, roots, work);
  }

  /** The plainest misses that the budget lets it find, no two with the same types. */
  List<Miss> search() {
    try {
      for (Phrase phrase : chart.whole()) {
        roots.forEach(root -> tryRoot(root, phrase));
      }
      int ofRoots = found.size();
      for (Iterator<Candidate> all = candidates().iterator();
          all.hasNext() && found.size() < ofRoots + MAX_FOUND; ) {
        tryRule(all.next());
      }
    } catch (BudgetExceededException | TooLargeException spent) {
      // What is found so far stands.
    }
    Set<Set<Integer>> clashes = new HashSet<>();
    int least = found.stream().mapToInt(Found::cost).min().orElse(0);
    return found.stream()
        .filter(each -> each.cost <= least + MARGIN)
        .sorted(Comparator.comparingInt(Found::cost))
        .map(Found::miss)
        .filter(miss -> clashes.add(Set.of(miss.clash().found(), miss.clash().wanted())))
        .limit(MAX_NAMED)
        .toList();
  }

  private void tryRoot(Instance root, Phrase phrase) {
    Unifier unifier = work.fresh();
    int condition = unifier.load(root.dag());
    int sign = unifier.load(phrase.dag());
    if (!unifier.unify(condition, sign)) {
      Clash clash = Clash.of(unifier, phrase.dag(), sign);
      if (isForgivable(clash) && work.unifiable(root.dag(), clash.forgiven())) {
        note(new Miss(root.name(), null, List.of(phrase), phrase, clash), phrase, 0);
      }
    }
  }

  /** In generation, two strings that clash are the constants of two variables. */
  private boolean isForgivable(Clash clash) {
    work.charge(clash.dag().size() / 2);
    return !clash.nodes().isEmpty()
        && !clash.nodes().contains(clash.dag().root())
        && (pieces.isOrdered() || !work.types.isString(clash.found()));
  }

  /** A miss is the plainer, the simpler its sentence and the less that its clash sweeps away. */
  private void note(Miss miss, Phrase sentence, int further) {
    int features =
        Stream.of(miss.clash().found(), miss.clash().wanted())
            .mapToInt(type -> work.types.isString(type) ? 0 : work.types.featuresOf(type).length)
            .sum();
    found.add(new Found(miss, sentence.weight() + Math.min(features, 3) + 2 * further));
  }

  /** The rule applications that the quick check almost lets pass, nearest to a sentence first. */
  private List<Candidate> candidates() {
    List<Candidate> all = new ArrayList<>();
    List<Phrase> phrases = chart.phrases();
    for (int i = phrases.size() - 1; i >= 0 && all.size() < MAX_CANDIDATES; i--) {
      Phrase phrase = phrases.get(i);
      List<List<Phrase>> sisters =
          List.of(pieces.beside(phrase.cover(), true), pieces.beside(phrase.cover(), false));
      work.charge(2L * chart.rules().size());
      for (Rule rule : chart.rules().keySet()) {
        for (int place = 0; place < rule.daughters.length && !rule.lexical; place++) {
          if (phrase.slots().get(rule.slot(place))) {
            propose(rule, place, phrase, sisters.get(place), all);
          }
        }
      }
    }
    all.sort(Comparator.comparingInt(Candidate::cost));
    return all;
  }

  /** Proposes a rule with a phrase that fits one daughter, over each sister that almost does. */
  private void propose(
      Rule rule, int place, Phrase phrase, List<Phrase> sisters, List<Candidate> all) {
    if (rule.daughters.length == 1) {
      if (almostFits(phrase, rule.checks[0])) {
        add(rule, List.of(phrase), all);
      }
      return;
    }
    int other = 1 - place;
    if (sisters.isEmpty()
        || !QuickCheck.compatible(phrase.check(), rule.checks[place])
        || rule.begin(work.fresh(), place, phrase.dag()) < 0) {
      return;
    }
    long[] open = chart.setup().quickCheck().vector(work.unifier, rule.daughters[other]);
    work.charge(sisters.size());
    for (Phrase sister : sisters) {
      // A sister that fits by itself proposes the pair too, so only the key daughter does.
      if (sister.slots().get(rule.slot(other))
          && almostFits(sister, open)
          && (place == rule.key || !QuickCheck.compatible(sister.check(), rule.checks[other]))) {
        add(rule, place == 0 ? List.of(phrase, sister) : List.of(sister, phrase), all);
      }
    }
  }

  private static boolean almostFits(Phrase phrase, long[] wanted) {
    int failing = 0;
    for (int path = 0; path < wanted.length && failing <= MAX_FAILING_PATHS; path++) {
      failing += (wanted[path] & phrase.check()[path]) == 0 ? 1 : 0;
    }
    return failing <= MAX_FAILING_PATHS;
  }

  private void add(Rule rule, List<Phrase> daughters, List<Candidate> all) {
    BitSet cover = pieces.cover(rule, daughters);
    if (cover != null) {
      work.charge(8);
      int extra = daughters.stream().mapToInt(Phrase::weight).sum() - 3 * cover.cardinality();
      all.add(new Candidate(rule, daughters, cover, 3 * pieces.distance(cover) + extra));
    }
  }

  private void tryRule(Candidate candidate) {
    Rule rule = candidate.rule;
    List<Dag> dags = new ArrayList<>(candidate.daughters.stream().map(Phrase::dag).toList());
    List<Miss> misses = new ArrayList<>();
    for (Miss miss; (miss = fill(rule, candidate.daughters, dags, work)) != null; ) {
      if (misses.size() == MAX_CLASHES || !isForgivable(miss.clash())) {
        return;
      }
      misses.add(miss);
      dags.set(candidate.daughters.indexOf(miss.culprit()), miss.clash().forgiven());
    }
    Phrase result =
        misses.isEmpty() ? null : completion.phrase(rule, candidate.daughters, candidate.cover);
    if (result != null) {
      completion
          .sentence(result)
          .ifPresent(sentence -> note(misses.get(0), sentence, misses.size() - 1));
    }
  }

  /**
   * Fills a rule in the unifier with structures for its daughters, the key first. Null if it can.
   */
  static @Nullable Miss fill(Rule rule, List<Phrase> daughters, List<Dag> dags, Workspace work) {
    Unifier unifier = work.fresh();
    unifier.load(rule.dag);
    for (int i = 0; i < dags.size(); i++) {
      int place = (rule.key + i) % dags.size();
      int root = unifier.load(dags.get(place));
      if (!unifier.unify(rule.daughters[place], root)) {
        return new Miss(
            rule.name,
            rule,
            daughters,
            daughters.get(place),
            Clash.of(unifier, dags.get(place), root));
      }
    }
    return null;
  }
}
