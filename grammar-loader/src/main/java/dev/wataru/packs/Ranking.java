package dev.wataru.packs;

import dev.wataru.api.Assessor;
import dev.wataru.api.Candidate;
import dev.wataru.statistics.Regression;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The models of the {@code ranked} selector (Och and Ney 2002) and of confidence: one for each
 * engine of a direction alone, and one for all together. Immutable.
 */
public final class Ranking {
  /** The feature in which a realization carries the weighted sum of its others. */
  public static final String SCORE = "score";

  /** The feature that holds the chrF, from 0 to 1, that a realization can be expected to have. */
  public static final String CONFIDENCE = "confidence";

  /** The name of the recipe's table, and that of the layer's engine. */
  static final String NAME = "ranked";

  /** The name of the model for all engines together. */
  static final String ALL = "*";

  private static final String HEADER = "weights 2";

  private final Map<String, Model> models;

  /**
   * How to choose among the realizations of some engines.
   *
   * @param confidence null if there was nothing to calibrate it on
   */
  record Model(Map<String, Double> weights, @Nullable Regression confidence) {
    double score(Map<String, Double> features) {
      double score = 0;
      for (Map.Entry<String, Double> feature : features.entrySet()) {
        score += feature.getValue() * weights.getOrDefault(feature.getKey(), 0.0);
      }
      return score;
    }

    private Map<String, Double> trust(Map<String, Double> features) {
      return confidence == null
          ? Map.of()
          : Map.of(
              CONFIDENCE,
              Math.rint(1000 * confidence.predict(Features.withRates(features))) / 1000);
    }
  }

  /** The best translation of the engines that have had their turn, whole or in part. */
  public record Earlier(String text, boolean whole) {}

  Ranking(Map<String, Model> models) {
    this.models = new TreeMap<>(models);
  }

  /**
   * Gives the realizations of one sentence all their features, their {@link #SCORE} and their
   * {@link #CONFIDENCE}. Engines assess them only if there are several.
   *
   * @param rivals one of the direction's engines, or all
   */
  public UnaryOperator<Candidate> scorer(
      List<Pack.Member> rivals, String sentence, @Nullable Earlier earlier) {
    boolean alone = rivals.size() == 1;
    Model model = model(alone ? rivals.get(0).name() : ALL);
    List<Assessor> assessors = new ArrayList<>();
    return realization -> {
      if (!alone && assessors.isEmpty()) {
        rivals.forEach(rival -> assessors.add(rival.engine().assessor(sentence, rival.rules())));
      }
      Candidate assessed = realization;
      for (Assessor assessor : assessors) {
        assessed = assessed.withFeatures(assessor.assess(realization));
      }
      Map<String, Double> features = Features.of(assessed, earlier);
      return realization
          .withFeatures(features)
          .withFeatures(Map.of(SCORE, model.score(features)))
          .withFeatures(model.trust(features));
    };
  }

  /** Gives one engine's realizations their {@link #CONFIDENCE} alone, for the other selectors. */
  public UnaryOperator<Candidate> rater(String engine) {
    Model model = model(engine);
    return realization -> realization.withFeatures(model.trust(Features.of(realization, null)));
  }

  private Model model(String name) {
    return models.getOrDefault(name, new Model(Map.of(), null));
  }

  /**
   * A header with the format's version. Then lines of a model's name, a kind, a feature's name and
   * numbers: a {@code weight}; or the {@code intercept} of confidence and then each {@code term}.
   */
  String write() {
    StringBuilder out = new StringBuilder(HEADER).append('\n');
    models.forEach(
        (name, model) -> {
          new TreeMap<>(model.weights)
              .forEach((feature, weight) -> line(out, name + "\tweight\t" + feature, weight));
          Regression confidence = model.confidence;
          if (confidence != null) {
            line(out, name + "\tintercept\t", confidence.intercept());
            for (Regression.Term term : confidence.terms()) {
              line(
                  out,
                  name + "\tterm\t" + term.name(),
                  term.mean(),
                  term.deviation(),
                  term.weight());
            }
          }
        });
    return out.toString();
  }

  private static void line(StringBuilder out, String names, double... numbers) {
    out.append(names);
    DoubleStream.of(numbers)
        .forEach(each -> out.append(String.format(Locale.ROOT, "\t%.6g", each)));
    out.append('\n');
  }

  /** Reads a layer, whose hash has been checked. */
  static Ranking read(Path file) {
    List<String> lines;
    try {
      lines = Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the weights in " + file, e);
    }
    if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
      throw new PackException("the pack's weights are of another format; build it again");
    }
    Map<String, List<String[]>> rows = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] row = line.split("\t", -1);
      rows.computeIfAbsent(row[0], name -> new ArrayList<>()).add(row);
    }
    Map<String, Model> models = new HashMap<>();
    rows.forEach((name, own) -> models.put(name, model(own)));
    return new Ranking(models);
  }

  private static Model model(List<String[]> rows) {
    Map<String, Double> weights = new HashMap<>();
    List<Regression.Term> terms = new ArrayList<>();
    Double intercept = null;
    for (String[] row : rows) {
      double first = Double.parseDouble(row[3]);
      switch (row[1]) {
        case "weight" -> weights.put(row[2], first);
        case "intercept" -> intercept = first;
        default ->
            terms.add(
                new Regression.Term(
                    row[2], first, Double.parseDouble(row[4]), Double.parseDouble(row[5])));
      }
    }
    return new Model(weights, intercept == null ? null : new Regression(intercept, terms));
  }
}
