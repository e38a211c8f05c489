package dev.wataru.transfer.engine;

import dev.wataru.api.Assessor;
import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.parse.Reading;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Parses the translations of other engines with the target grammar, and compares their meanings
 * with the source's. The engine's own are grammatical and made from that meaning, so they get no
 * scores.
 */
final class MeaningCheck implements Assessor {
  private static final FanOut BEST = new FanOut(1, 1, 1);

  /** The work for the source's meaning, and for parsing each translation. */
  private static final long SOURCE_UNITS = 300_000;

  private static final long TARGET_UNITS = 100_000;

  /** A translation of more words would seldom be parsed within its budget. */
  private static final int MAX_WORDS = 20;

  private final MrsSettings settings;
  private final Opened<Target> target;
  private final Opened<Optional<Gist>> expected;

  MeaningCheck(
      Engine engine,
      MrsSettings settings,
      Opened<Target> target,
      String sentence,
      RuleStore rules) {
    this.settings = settings;
    this.target = target;
    this.expected = new Opened<>(() -> expected(engine, sentence, rules));
  }

  /** The gist of the best whole hypothesis, or else what the best parse shows without one. */
  private Optional<Gist> expected(Engine engine, String sentence, RuleStore rules) {
    Budget budget = Budget.unlimited().share(SOURCE_UNITS);
    Optional<Gist> found = Optional.empty();
    try {
      Candidate parse = engine.parse(sentence, BEST, budget).next();
      if (parse == null || parse.shortfall() != null) {
        return found;
      }
      Gist source = Gist.of(Lineage.meaning(parse), settings.sourceNegations, settings);
      found = Optional.of(new Gist(source.negated(), source.question(), Map.of()));
      Candidate hypothesis = engine.transfer(List.of(parse), rules, BEST, budget).next();
      return hypothesis == null || hypothesis.shortfall() != null
          ? found
          : Optional.of(Gist.of(Lineage.meaning(hypothesis), settings.targetNegations, settings));
    } catch (BudgetExceededException e) {
      return found;
    }
  }

  @Override
  public Map<String, Double> assess(Candidate realization) {
    String text = Objects.requireNonNullElse(realization.text(), "");
    if (realization.engine().equals(MrsEngineProvider.NAME)) {
      return Map.of();
    } else if (text.chars().filter(c -> c == ' ').count() >= MAX_WORDS) {
      return Map.of("mrs.unchecked", 1.0);
    }
    Reading reading;
    try {
      reading = target.get().parse(text, Budget.unlimited().share(TARGET_UNITS)).next();
    } catch (BudgetExceededException | TooLargeException e) {
      return Map.of("mrs.unchecked", 1.0);
    }
    if (reading == null) {
      return Map.of("mrs.rejected", 1.0);
    }
    Map<String, Double> features = new HashMap<>();
    features.put("mrs.accepted." + reading.root(), 1.0);
    features.put("mrs.accepted-score", reading.score());
    Gist said = Gist.of(reading.mrs(), settings.targetNegations, settings);
    expected
        .get()
        .ifPresent(
            meant -> {
              features.put("mrs.negation-changed", meant.negated() == said.negated() ? 0.0 : 1);
              features.put("mrs.question-changed", meant.question() == said.question() ? 0.0 : 1);
              features.put("mrs.participants-kept", (double) meant.kept(said));
              features.put("mrs.participants-changed", (double) meant.changed(said));
            });
    return features;
  }
}
