package dev.wataru.packs;

import dev.wataru.api.Assessor;
import dev.wataru.api.Candidate;
import dev.wataru.api.metrics.Tokenizer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The model of the {@code ranked} selector: a weight for each feature that a direction's engines
 * give their own realizations, or each other's (Och and Ney 2002). Immutable.
 */
public final class Ranking {
  /** The feature in which a realization carries the weighted sum of its others. */
  public static final String SCORE = "score";

  /** The name of the recipe's table, and that of the layer's engine. */
  static final String NAME = "ranked";

  private static final String HEADER = "weights 1";
  private static final List<String> RANKS = List.of("parse", "transfer", "realize");

  private final Map<String, Double> weights;

  Ranking(Map<String, Double> weights) {
    this.weights = new TreeMap<>(weights);
  }

  /** Gives the realizations of one sentence all their features and their {@link #SCORE}. */
  public UnaryOperator<Candidate> scorer(List<Pack.Member> engines, String sentence) {
    Function<Candidate, Map<String, Double>> describer = describer(engines, sentence);
    return realization -> {
      Map<String, Double> features = describer.apply(realization);
      double score = 0;
      for (Map.Entry<String, Double> feature : features.entrySet()) {
        score += feature.getValue() * weights.getOrDefault(feature.getKey(), 0.0);
      }
      features.put(SCORE, score);
      return realization.withFeatures(features);
    };
  }

  /** Finds a realization's own features, its engine, ranks and length, and every assessment. */
  static Function<Candidate, Map<String, Double>> describer(
      List<Pack.Member> engines, String sentence) {
    List<Assessor> assessors =
        engines.stream().map(member -> member.engine().assessor(sentence, member.rules())).toList();
    Map<String, Map<String, Double>> byText = new HashMap<>();
    return realization -> {
      Map<String, Double> features = new TreeMap<>(realization.features());
      features.putAll(
          byText.computeIfAbsent(
              Objects.requireNonNullElse(realization.text(), ""), text -> assess(text, assessors)));
      features.put(realization.engine(), 1.0);
      for (int i = 0; i < Math.min(RANKS.size(), realization.path().size()); i++) {
        features.put(
            realization.engine() + "." + RANKS.get(i) + "-rank",
            StrictMath.log1p(realization.path().get(i)));
      }
      return features;
    };
  }

  private static Map<String, Double> assess(String text, List<Assessor> assessors) {
    Map<String, Double> features = new HashMap<>();
    features.put("words", (double) Tokenizer.MTEVAL_13A.tokenize(text).size());
    assessors.forEach(assessor -> features.putAll(assessor.assess(text)));
    return features;
  }

  /** A header with the format's version, then a name and a weight a line. */
  String write() {
    StringBuilder out = new StringBuilder(HEADER).append('\n');
    weights.forEach(
        (name, weight) -> out.append(String.format(Locale.ROOT, "%s\t%.6g\n", name, weight)));
    return out.toString();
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
    Map<String, Double> weights = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      int tab = line.lastIndexOf('\t');
      weights.put(line.substring(0, tab), Double.valueOf(line.substring(tab + 1)));
    }
    return new Ranking(weights);
  }
}
