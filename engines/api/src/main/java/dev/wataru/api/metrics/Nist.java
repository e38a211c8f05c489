package dev.wataru.api.metrics;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The NIST score (Doddington 2002) over the sentences added so far: n-gram precision in which a
 * match counts for as much as it is informative in the references. Not thread-safe.
 */
public final class Nist {
  private static final int ORDER = 5;

  /** Makes the brevity penalty one half at two thirds of the references' length. */
  private static final double BETA = Math.log(0.5) / Math.pow(Math.log(1.5), 2);

  private final Tokenizer tokenizer;
  private final Map<List<String>, Integer> inReferences = new HashMap<>();
  private final Map<List<String>, Integer> matched = new LinkedHashMap<>();
  private final long[] totals = new long[ORDER];
  private double referenceLength;

  public Nist(Tokenizer tokenizer) {
    this.tokenizer = tokenizer;
  }

  /** Adds a sentence with one or more references, and returns this corpus. */
  public Nist add(String hypothesis, List<String> references) {
    List<String> words = tokenizer.tokenize(hypothesis);
    List<List<String>> targets = references.stream().map(tokenizer::tokenize).toList();
    referenceLength += targets.stream().mapToInt(List::size).average().orElseThrow();
    targets.forEach(target -> inReferences.merge(List.of(), target.size(), Integer::sum));
    for (int n = 1; n <= ORDER; n++) {
      Map<List<String>, Integer> ceiling = new HashMap<>();
      for (List<String> target : targets) {
        Ngrams.count(target, n)
            .forEach(
                (ngram, count) -> {
                  ceiling.merge(ngram, count, Math::max);
                  inReferences.merge(ngram, count, Integer::sum);
                });
      }
      Ngrams.count(words, n)
          .forEach(
              (ngram, count) -> {
                if (ceiling.containsKey(ngram)) {
                  matched.merge(ngram, Math.min(count, ceiling.get(ngram)), Integer::sum);
                }
              });
      totals[n - 1] += Ngrams.total(words, n);
    }
    return this;
  }

  /** The corpus score, in bits. */
  public double score() {
    double sum = 0;
    for (Map.Entry<List<String>, Integer> match : matched.entrySet()) {
      List<String> ngram = match.getKey();
      double contexts = inReferences.getOrDefault(ngram.subList(0, ngram.size() - 1), 1);
      double bits = Math.log(contexts / inReferences.getOrDefault(ngram, 1)) / Math.log(2);
      sum += match.getValue() * bits / totals[ngram.size() - 1];
    }
    return sum == 0
        ? 0
        : sum * Math.exp(BETA * Math.pow(Math.log(Math.min(1, totals[0] / referenceLength)), 2));
  }
}
