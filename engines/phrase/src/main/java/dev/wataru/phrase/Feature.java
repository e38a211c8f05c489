package dev.wataru.phrase;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the decoder weighs, with the weights that it starts from. */
enum Feature {
  BACKWARD(0.12),
  BACKWARD_LEXICAL(0.08),
  FORWARD(0.15),
  FORWARD_LEXICAL(0.05),
  PREVIOUS_STRAIGHT(0.1),
  PREVIOUS_SWAP(0.1),
  PREVIOUS_JUMP(0.1),
  NEXT_STRAIGHT(0.1),
  NEXT_SWAP(0.1),
  NEXT_JUMP(0.1),
  LM(0.25),
  BILINGUAL_LM(0.08),
  WORDS(0.7),
  PHRASES(0),
  /** The sum of one over each phrase's count. */
  RARITY(0),
  /** Source words that are linked to nothing, each by how often it usually is linked. */
  DROPPED(-0.3),
  /** Source words that are left out, with no phrase. */
  SILENT(-0.3),
  /** Target words that are linked to nothing. */
  INSERTED(0),
  /** See {@link Expectations}. */
  EXPECTED(0.05),
  /** See {@link Negation}. */
  LOST_NEGATION(-0.5),
  ADDED_NEGATION(-0.3),
  /** The source words that were jumped over. */
  DISTORTION(-0.08),
  /** The log-probability of the source's new order. */
  ORDER(0.2);

  static final List<Feature> ALL = List.of(values());
  static final int TURNS_FROM = PREVIOUS_STRAIGHT.ordinal();

  private final double start;
  private final String label = "phrase." + Writing.lower(name()).replace('_', '-');

  Feature(double start) {
    this.start = start;
  }

  String label() {
    return label;
  }

  static Map<String, Double> startingWeights() {
    return named(ALL.stream().mapToDouble(feature -> feature.start).toArray());
  }

  static Map<String, Double> named(double[] values) {
    Map<String, Double> named = new HashMap<>();
    ALL.forEach(feature -> named.put(feature.label, values[feature.ordinal()]));
    return named;
  }

  static double[] vector(Map<String, Double> named) {
    return ALL.stream().mapToDouble(feature -> named.getOrDefault(feature.label, 0.0)).toArray();
  }

  static double dot(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum;
  }
}
