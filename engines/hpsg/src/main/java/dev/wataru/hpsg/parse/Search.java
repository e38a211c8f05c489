package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Beam;
import dev.wataru.hpsg.chart.Chart;
import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.chart.WordScores;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.prune.Supertagger;
import dev.wataru.hpsg.rank.RankingModel;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The attempts at one sentence, each wider than the last. The last of all leaves nothing out. */
final class Search {
  /** The least probability of a word in each attempt that prunes. */
  private static final double[] BEAMS = {0.003, 0.00005};

  /** The weight of a word's log-probability beside the ranking model's score. */
  private static final double WEIGHT = 0.5;

  /** The most edges of a cell that go on, in each of those attempts. */
  private static final int[] CELLS = {20, 60};

  private static final double LEAST_PROBABILITY = 1e-9;

  private final Words words;
  private final List<Rule> rules;
  private final Chart.Setup full;
  private final Chart.Setup narrow;
  private final double[] probabilities;
  private final RankingModel model;
  private final Map<Word, Double> tagged = new IdentityHashMap<>();
  private final WordScores scores =
      new WordScores() {
        @Override
        public double score(Word word) {
          return tagged.getOrDefault(word, 0.0);
        }
      };
  private int attempt;

  /** A search that is pruned by a tagger, if there is one, and then by {@code narrow}. */
  Search(
      Words words,
      List<Rule> rules,
      Chart.Setup full,
      Chart.Setup narrow,
      RankingModel model,
      @Nullable Supertagger tagger) {
    this.model = model;
    this.words = words;
    this.rules = rules;
    this.full = full;
    this.narrow = narrow;
    boolean prunes = tagger != null && words.unknown().isEmpty();
    probabilities =
        tagger != null && prunes ? tagger.probabilities(words.lattice()) : new double[0];
    words.work.charge(128L * probabilities.length);

    attempt = prunes ? 0 : BEAMS.length;
  }

  /** The chart of the next attempt, or null if the last was the widest. */
  @Nullable SpanChart widen() {
    if (attempt > BEAMS.length) {
      return null;
    }
    int now = attempt++;
    boolean possible = words.unknown().isEmpty();
    return fill(
        now == 0 ? narrow : full,
        now == BEAMS.length || model == RankingModel.NONE
            ? null
            : new Beam(CELLS[now], words.length, model, scores),
        place -> possible && (now == BEAMS.length || probabilities[place] >= BEAMS[now]));
  }

  /** The chart over some of the words. */
  SpanChart fill(Chart.Setup setup, @Nullable Beam beam, IntPredicate kept) {
    SpanChart chart = new SpanChart(setup, rules, words.length, beam, words.work);
    for (int place = 0; place < words.all.size(); place++) {
      Placed placed = words.all.get(place);
      Word word = kept.test(place) ? placed.word() : null;
      if (word != null) {
        if (probabilities.length > 0) {
          tagged.put(word, WEIGHT * StrictMath.log(probabilities[place] + LEAST_PROBABILITY));
        }
        chart.add(word, chart.cell(placed.start(), placed.end()));
      }
    }
    chart.fill();
    return chart;
  }

  /** What the tagger adds to the ranking. */
  WordScores scores() {
    return scores;
  }
}
