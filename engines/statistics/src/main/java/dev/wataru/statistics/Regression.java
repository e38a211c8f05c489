package dev.wataru.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Predicts a number from 0 to 1 by logistic regression on fractional outcomes (Papke and Wooldridge
 * 1996). On its training data, the mean prediction is the mean outcome.
 */
public record Regression(double intercept, List<Regression.Term> terms) {
  /** A feature that fewer examples have is left out. */
  private static final int LEAST_EXAMPLES = 10;

  /** The precision of the prior on the weight of a standardised feature. */
  private static final double RIDGE = 8;

  /** A value counts as at most so many deviations from the mean, however strange the input. */
  private static final double FURTHEST = 4;

  private static final int SWEEPS = 200;

  /** A feature, how it is standardised, and its weight. */
  public record Term(String name, double mean, double deviation, double weight) {
    private double standardised(Map<String, Double> features) {
      double value = (features.getOrDefault(name, 0.0) - mean) / deviation;
      return Math.max(-FURTHEST, Math.min(FURTHEST, value));
    }
  }

  /** Features, of which a missing one is 0, and what they should predict. */
  public record Example(Map<String, Double> features, double outcome) {}

  public Regression {
    terms = List.copyOf(terms);
  }

  /** Fits by coordinate descent, with the curvature's upper bound of a quarter for each step. */
  public static Regression fit(List<Example> examples) {
    List<Term> terms = terms(examples);
    double[][] columns = new double[terms.size() + 1][];
    for (int f = 0; f < terms.size(); f++) {
      Term term = terms.get(f);
      columns[f] = examples.stream().mapToDouble(e -> term.standardised(e.features)).toArray();
    }
    columns[terms.size()] = examples.stream().mapToDouble(example -> 1).toArray();
    double[] outcomes = examples.stream().mapToDouble(Example::outcome).toArray();
    double[] sums = new double[outcomes.length];
    double[] weights = new double[columns.length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int f = 0; f < columns.length; f++) {
        double[] column = columns[f];
        double ridge = f < terms.size() ? RIDGE : Double.MIN_NORMAL;
        double slope = -ridge * weights[f];
        double curvature = ridge;
        for (int n = 0; n < sums.length; n++) {
          slope += (outcomes[n] - logistic(sums[n])) * column[n];
          curvature += column[n] * column[n] / 4;
        }
        double step = slope / curvature;
        weights[f] += step;
        Arrays.setAll(sums, n -> sums[n] + step * column[n]);
      }
    }
    List<Term> fitted = new ArrayList<>();
    for (Term term : terms) {
      fitted.add(new Term(term.name, term.mean, term.deviation, weights[fitted.size()]));
    }
    return new Regression(weights[terms.size()], fitted);
  }

  private static List<Term> terms(List<Example> examples) {
    Map<String, Integer> having = new TreeMap<>();
    for (Example example : examples) {
      example.features.forEach(
          (name, value) -> having.merge(name, value == 0 ? 0 : 1, Integer::sum));
    }
    List<Term> terms = new ArrayList<>();
    having.forEach(
        (name, count) -> {
          double[] values =
              examples.stream().mapToDouble(e -> e.features.getOrDefault(name, 0.0)).toArray();
          double mean = Arrays.stream(values).average().orElse(0);
          double variance =
              Arrays.stream(values)
                  .map(value -> (value - mean) * (value - mean))
                  .average()
                  .orElse(0);
          if (count >= LEAST_EXAMPLES && variance > 1e-12) {
            terms.add(new Term(name, mean, Math.sqrt(variance), 0));
          }
        });
    return terms;
  }

  public double predict(Map<String, Double> features) {
    double sum = intercept;
    for (Term term : terms) {
      sum += term.weight * term.standardised(features);
    }
    return logistic(sum);
  }

  private static double logistic(double value) {
    return 1 / (1 + StrictMath.exp(-value));
  }
}
