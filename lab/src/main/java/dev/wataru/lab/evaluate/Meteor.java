package dev.wataru.lab.evaluate;

import dev.wataru.api.metrics.Tokenizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.tartarus.snowball.ext.englishStemmer;

/**
 * METEOR (Banerjee and Lavie 2005) over the sentences added so far, with that paper's parameters.
 * Words match if they are equal in lower case or have the same stem. Not thread-safe.
 */
final class Meteor {
  private static final double RECALL_WEIGHT = 0.9;
  private static final double MOST_PENALTY = 0.5;
  private static final int PENALTY_POWER = 3;

  /** Partial alignments that are kept at each word. */
  private static final int BEAM = 40;

  private static final Comparator<Partial> BEST_FIRST =
      Comparator.<Partial>comparingInt(partial -> -partial.used().cardinality())
          .thenComparingInt(Partial::chunks)
          .thenComparingInt(Partial::distance);

  private final Tokenizer tokenizer;
  private final UnaryOperator<String> stemmer;
  private Counts total = new Counts(0, 0, 0, 0);

  private record Counts(long matches, long chunks, long words, long referenceWords) {
    Counts plus(Counts other) {
      return new Counts(
          matches + other.matches,
          chunks + other.chunks,
          words + other.words,
          referenceWords + other.referenceWords);
    }

    double score() {
      if (matches == 0) {
        return 0;
      }
      double mean = matches / (RECALL_WEIGHT * referenceWords + (1 - RECALL_WEIGHT) * words);
      return 100 * mean * (1 - MOST_PENALTY * Math.pow((double) chunks / matches, PENALTY_POWER));
    }
  }

  /**
   * An alignment of a reference's first words. The last of them is aligned to {@code last}, or -2.
   */
  private record Partial(BitSet used, int last, int chunks, int distance) {}

  Meteor(Tokenizer tokenizer, UnaryOperator<String> stemmer) {
    this.tokenizer = tokenizer;
    this.stemmer = stemmer;
  }

  /** The Snowball stemmer for English. Not thread-safe. */
  static UnaryOperator<String> englishStems() {
    var snowball = new englishStemmer();
    return word -> {
      snowball.setCurrent(word);
      snowball.stem();
      return snowball.getCurrent();
    };
  }

  /** Adds a sentence, as it compares with the reference that suits it best. */
  void add(String hypothesis, List<String> references) {
    List<String> words = stems(hypothesis);
    total =
        total.plus(
            references.stream()
                .map(reference -> align(words, stems(reference)))
                .max(Comparator.comparingDouble(Counts::score))
                .orElseThrow());
  }

  double score() {
    return total.score();
  }

  private List<String> stems(String text) {
    return tokenizer.tokenize(text.toLowerCase(Locale.ROOT)).stream().map(stemmer).toList();
  }

  /** The alignment with the most matches, and of those the fewest chunks, by beam search. */
  private static Counts align(List<String> words, List<String> reference) {
    List<Partial> beam = List.of(new Partial(new BitSet(), -2, 0, 0));
    for (int r = 0; r < reference.size(); r++) {
      List<Partial> next = new ArrayList<>();
      for (Partial partial : beam) {
        next.add(new Partial(partial.used(), -2, partial.chunks(), partial.distance()));
        for (int w = 0; w < words.size(); w++) {
          if (!partial.used().get(w) && words.get(w).equals(reference.get(r))) {
            BitSet used = (BitSet) partial.used().clone();
            used.set(w);
            int chunks = partial.chunks() + (partial.last() == w - 1 ? 0 : 1);
            next.add(new Partial(used, w, chunks, partial.distance() + Math.abs(w - r)));
          }
        }
      }
      beam = next.stream().sorted(BEST_FIRST).limit(BEAM).toList();
    }
    Partial best = beam.get(0);
    return new Counts(
        best.used().cardinality(),
        words.equals(reference) ? 0 : best.chunks(),
        words.size(),
        reference.size());
  }
}
