package dev.wataru.api.metrics;

import java.util.Comparator;
import java.util.List;

/**
 * chrF (Popović 2015, section 2) over the sentences added so far: the F-score, with beta 2, of
 * character n-grams up to order 6, white space aside. Not thread-safe.
 */
public final class Chrf {
  private static final int ORDER = 6;
  private static final double BETA_SQUARED = 4;

  private final long[] matches = new long[ORDER];
  private final long[] hypothesisTotals = new long[ORDER];
  private final long[] referenceTotals = new long[ORDER];

  /** The chrF of one sentence. */
  public static double sentence(String hypothesis, String reference) {
    return of(hypothesis, reference).score();
  }

  private static Chrf of(String hypothesis, String reference) {
    List<String> given = Tokenizer.CHARACTERS.tokenize(hypothesis);
    List<String> wanted = Tokenizer.CHARACTERS.tokenize(reference);
    Chrf counts = new Chrf();
    for (int n = 1; n <= Math.min(ORDER, wanted.size()); n++) {
      counts.matches[n - 1] = Ngrams.overlap(Ngrams.count(given, n), Ngrams.count(wanted, n));
      counts.hypothesisTotals[n - 1] = Ngrams.total(given, n);
      counts.referenceTotals[n - 1] = Ngrams.total(wanted, n);
    }
    return counts;
  }

  /** Adds a sentence, scored against the reference that suits it best, and returns this corpus. */
  public Chrf add(String hypothesis, List<String> references) {
    Chrf best =
        references.stream()
            .map(reference -> of(hypothesis, reference))
            .max(Comparator.comparingDouble(Chrf::score))
            .orElseThrow(() -> new IllegalArgumentException("chrF needs at least one reference"));
    for (int i = 0; i < ORDER; i++) {
      matches[i] += best.matches[i];
      hypothesisTotals[i] += best.hypothesisTotals[i];
      referenceTotals[i] += best.referenceTotals[i];
    }
    return this;
  }

  /** The corpus score. */
  public double score() {
    double precision = 0;
    double recall = 0;
    int orders = 0;
    for (int i = 0; i < ORDER; i++) {
      if (hypothesisTotals[i] > 0 && referenceTotals[i] > 0) {
        precision += (double) matches[i] / hypothesisTotals[i];
        recall += (double) matches[i] / referenceTotals[i];
        orders++;
      }
    }
    return precision == 0
        ? 0
        : 100
            * (1 + BETA_SQUARED)
            * precision
            * recall
            / (BETA_SQUARED * precision + recall)
            / orders;
  }
}
