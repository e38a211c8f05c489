package dev.wataru.packs;

import dev.wataru.api.Candidate;
import dev.wataru.api.metrics.Bleu;
import dev.wataru.api.metrics.Chrf;
import dev.wataru.statistics.Regression;
import dev.wataru.statistics.Tuner;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Tunes one {@link Ranking.Model} for BLEU, then calibrates the confidence of its choices. */
final class RankingTrainer {
  /** For each engine, in the pack's order, the realizations of each sentence. */
  private final List<List<List<Candidate>>> engines;

  private final List<String> references;

  private record Entry(Map<String, Double> features, String text, boolean whole) {}

  RankingTrainer(List<List<List<Candidate>>> engines, List<String> references) {
    this.engines = engines;
    this.references = references.stream().map(text -> text.toLowerCase(Locale.ROOT)).toList();
  }

  /** Tunes from some weights, and lowers those that end above their ceilings. */
  Ranking.Model train(
      Map<String, Double> start, Map<String, Double> ceilings, Consumer<String> report) {
    Ranking.Model model = new Ranking.Model(start, null);
    Tuner tuner = new Tuner();
    // A later engine is compared with an earlier one's best, which depends on the weights.
    for (int round = 0; round < Math.min(2, engines.size()); round++) {
      tuner = new Tuner();
      for (int n = 0; n < references.size(); n++) {
        for (Entry entry : contenders(n, model)) {
          tuner.add(n, entry.features, new Bleu().add(entry.text, List.of(references.get(n))));
        }
      }
      Map<String, Double> weights = new TreeMap<>(tuner.tune(model.weights()).weights());
      ceilings.forEach((name, most) -> weights.merge(name, most, Math::min));
      model = new Ranking.Model(weights, null);
    }
    List<Regression.Example> examples = examples(model);
    if (examples.isEmpty()) {
      report.accept("no sentence was translated, so the weights stay as they are");
      return new Ranking.Model(start, null);
    }
    report.accept(
        String.format(
            Locale.ROOT,
            "BLEU went from %.2f to %.2f",
            tuner.bleu(start),
            tuner.bleu(model.weights())));
    return new Ranking.Model(model.weights(), Regression.fit(examples));
  }

  /** A sentence's whole realizations, or else its partial ones. */
  private List<Entry> contenders(int sentence, Ranking.Model model) {
    List<Entry> entries = new ArrayList<>();
    for (List<List<Candidate>> engine : engines) {
      Ranking.Earlier earlier =
          entries.isEmpty()
              ? null
              : new Ranking.Earlier(best(entries, model).text, entries.get(0).whole);
      for (Candidate each : engine.get(sentence)) {
        entries.add(
            new Entry(Features.of(each, earlier), Features.text(each), each.shortfall() == null));
      }
      if (entries.stream().anyMatch(Entry::whole)) {
        entries.removeIf(entry -> !entry.whole);
      }
    }
    return entries;
  }

  private static Entry best(List<Entry> entries, Ranking.Model model) {
    return entries.stream()
        .reduce((one, next) -> model.score(next.features) > model.score(one.features) ? next : one)
        .orElseThrow();
  }

  /**
   * The chosen realizations. An engine alone also rates its first, for the selector of that name.
   */
  private List<Regression.Example> examples(Ranking.Model model) {
    List<Regression.Example> examples = new ArrayList<>();
    for (int n : IntStream.range(0, references.size()).toArray()) {
      List<Entry> entries = contenders(n, model);
      if (!entries.isEmpty()) {
        Entry best = best(entries, model);
        for (Entry entry : engines.size() > 1 ? List.of(best) : List.of(best, entries.get(0))) {
          examples.add(
              new Regression.Example(
                  Features.withRates(entry.features),
                  Chrf.sentence(entry.text, references.get(n)) / 100));
        }
      }
    }
    return examples;
  }
}
