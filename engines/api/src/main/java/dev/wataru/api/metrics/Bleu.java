package dev.wataru.api.metrics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * BLEU (Papineni et al. 2002, section 2) over the sentences added so far, with the exponential
 * smoothing of Chen and Cherry (2014, method 3). Not thread-safe.
 */
public final class Bleu {
  private static final int ORDER = 4;

  /** How many numbers {@link #counts} gives. */
  public static final int COUNTS = 2 * ORDER + 1;

  private final Tokenizer tokenizer;
  private final long[] matches = new long[ORDER];
  private final long[] totals = new long[ORDER];
  private long referenceLength;

  /** An empty corpus, cased, with 13a tokens. */
  public Bleu() {
    this(Tokenizer.MTEVAL_13A);
  }

  /** An empty corpus, cased, with other tokens. */
  public Bleu(Tokenizer tokenizer) {
    this.tokenizer = tokenizer;
  }

  /** The smoothed BLEU of one sentence, cased, with 13a tokens. */
  public static double sentence(String hypothesis, String reference) {
    return new Bleu().add(hypothesis, List.of(reference)).sentenceScore();
  }

  /** Adds a sentence with one or more references, and returns this corpus. */
  public Bleu add(String hypothesis, List<String> references) {
    if (references.isEmpty()) {
      throw new IllegalArgumentException("BLEU needs at least one reference");
    }
    List<String> words = tokenizer.tokenize(hypothesis);
    List<List<String>> targets = references.stream().map(tokenizer::tokenize).toList();
    Comparator<Integer> closest =
        Comparator.comparingInt(length -> Math.abs(length - words.size()));
    referenceLength +=
        targets.stream()
            .map(List::size)
            .min(closest.thenComparingInt(length -> length))
            .orElseThrow();
    for (int n = 1; n <= ORDER; n++) {
      Map<List<String>, Integer> ceiling = new HashMap<>();
      for (List<String> target : targets) {
        Ngrams.count(target, n).forEach((ngram, count) -> ceiling.merge(ngram, count, Math::max));
      }
      matches[n - 1] += Ngrams.overlap(Ngrams.count(words, n), ceiling);
      totals[n - 1] += Ngrams.total(words, n);
    }
    return this;
  }

  /** The corpus with these {@link #counts}, which may be sums. */
  public static Bleu of(long[] counts) {
    Bleu corpus = new Bleu();
    System.arraycopy(counts, 0, corpus.matches, 0, ORDER);
    System.arraycopy(counts, ORDER, corpus.totals, 0, ORDER);
    corpus.referenceLength = counts[2 * ORDER];
    return corpus;
  }

  /** All that the score depends on: the matches, the totals and the reference length. */
  public long[] counts() {
    long[] counts = Arrays.copyOf(matches, COUNTS);
    System.arraycopy(totals, 0, counts, ORDER, ORDER);
    counts[2 * ORDER] = referenceLength;
    return counts;
  }

  /** The corpus score. */
  public double score() {
    return score(ORDER);
  }

  /** The score over only those orders that the hypothesis is long enough to have. */
  public double sentenceScore() {
    return score((int) Arrays.stream(totals).filter(total -> total > 0).count());
  }

  private double score(int orders) {
    if (matches[0] == 0 || totals[orders - 1] == 0) {
      return 0;
    }
    double logSum = 0;
    double pseudoCount = 1;
    for (int i = 0; i < orders; i++) {
      if (matches[i] == 0) {
        pseudoCount /= 2;
      }
      logSum += Math.log((matches[i] == 0 ? pseudoCount : matches[i]) / totals[i]);
    }
    return 100 * brevityPenalty() * Math.exp(logSum / orders);
  }

  /**
   * NEVA (Forsbom 2003): the arithmetic mean of the same precisions, with the same penalty. It
   * suits short sentences, since an order with no match does not make it zero.
   */
  public double neva() {
    return 100
        * IntStream.range(0, ORDER)
            .filter(i -> totals[i] > 0)
            .mapToDouble(i -> brevityPenalty() * matches[i] / totals[i])
            .average()
            .orElse(0);
  }

  /** The factor, at most 1, by which hypotheses shorter than their references lose. */
  public double brevityPenalty() {
    return totals[0] >= referenceLength ? 1 : Math.exp(1 - (double) referenceLength / totals[0]);
  }

  /** The clipped matches of each order, from unigrams up. */
  public List<Long> matches() {
    return Arrays.stream(matches).boxed().toList();
  }

  /** The hypotheses' n-grams of each order. The first is their length. */
  public List<Long> totals() {
    return Arrays.stream(totals).boxed().toList();
  }

  /** The summed length of the references closest in length to their hypotheses. */
  public long referenceLength() {
    return referenceLength;
  }
}
