package dev.wataru.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Aligns phrases by sampling, as Anymalign does (Lardilleux and Lepage 2009). In a small random
 * part of a corpus, words that occur in exactly the same sentence pairs are taken for translations,
 * and so are their contexts. Work is counted and the draws are seeded, so equal input gives equal
 * output.
 */
public final class SamplingAligner {
  private final List<int[]> sources;
  private final List<int[]> targets;
  private final int longest;
  private final Map<Phrases, int[]> counts = new LinkedHashMap<>();

  /** For each word, a hash of the pairs of the present sample in which it occurs. */
  private final long[] sourceProfiles;

  private final long[] targetProfiles;

  /**
   * Two phrases that translate each other.
   *
   * @param count how often samples aligned them, which is not their frequency in the corpus
   * @param forward the probability of the target given the source
   */
  public record Aligned(List<Integer> source, List<Integer> target, int count, double forward) {}

  private record Phrases(List<Integer> source, List<Integer> target) {}

  private SamplingAligner(List<int[]> sources, List<int[]> targets, int longest) {
    this.sources = sources;
    this.targets = targets;
    this.longest = longest;
    sourceProfiles = new long[1 + sources.stream().flatMapToInt(Arrays::stream).max().orElse(0)];
    targetProfiles = new long[1 + targets.stream().flatMapToInt(Arrays::stream).max().orElse(0)];
  }

  /**
   * Aligns sentences, given as numbers from 0, with their translations.
   *
   * @param longest the most words in a phrase
   * @param passes how often each pair is drawn, on average
   */
  public static List<Aligned> align(
      List<int[]> sources, List<int[]> targets, int longest, int passes) {
    SamplingAligner aligner = new SamplingAligner(sources, targets, longest);
    aligner.draw(passes);
    Map<List<Integer>, Integer> totals = new HashMap<>();
    aligner.counts.forEach((pair, count) -> totals.merge(pair.source(), count[0], Integer::sum));
    List<Aligned> aligned = new ArrayList<>();
    aligner.counts.forEach(
        (pair, count) ->
            aligned.add(
                new Aligned(
                    pair.source(),
                    pair.target(),
                    count[0],
                    (double) count[0] / totals.getOrDefault(pair.source(), 1))));
    return aligned;
  }

  /**
   * Small samples align frequent words, and large ones rare words. Each pass divides the shuffled
   * corpus into samples of one size, and the sizes are spread evenly over the orders of magnitude.
   */
  private void draw(int passes) {
    Random random = new Random(1);
    List<Integer> order = new ArrayList<>(IntStream.range(0, sources.size()).boxed().toList());
    for (int pass = 1; pass <= passes; pass++) {
      Collections.shuffle(order, random);
      int size = 1 + (int) Math.pow(order.size(), (double) pass / (passes + 1));
      for (int from = 0; from < order.size(); from += size) {
        sample(order.subList(from, Math.min(order.size(), from + size)), random);
      }
    }
  }

  private void sample(List<Integer> pairs, Random random) {
    for (int pair : pairs) {
      long mark = random.nextLong();
      mark(sources.get(pair), sourceProfiles, mark);
      mark(targets.get(pair), targetProfiles, mark);
    }
    for (int pair : pairs) {
      int[] source = sources.get(pair);
      for (int i = 0; i < source.length; i++) {
        long profile = sourceProfiles[source[i]];
        if (i == 0 || sourceProfiles[source[i - 1]] != profile) {
          count(pair, profile, true);
          count(pair, profile, false);
        }
      }
    }
    for (int pair : pairs) {
      Arrays.stream(sources.get(pair)).forEach(word -> sourceProfiles[word] = 0);
      Arrays.stream(targets.get(pair)).forEach(word -> targetProfiles[word] = 0);
    }
  }

  private static void mark(int[] words, long[] profiles, long mark) {
    for (int i = 0; i < words.length; i++) {
      int first = 0;
      while (words[first] != words[i]) {
        first++;
      }
      profiles[words[i]] += first == i ? mark : 0;
    }
  }

  /** Counts the words of a pair that have a profile, or the context, which does not. */
  private void count(int pair, long profile, boolean having) {
    List<Integer> target =
        phrase(targets.get(pair), word -> (targetProfiles[word] == profile) == having);
    List<Integer> source =
        target.isEmpty()
            ? target
            : phrase(sources.get(pair), word -> (sourceProfiles[word] == profile) == having);
    if (!source.isEmpty()) {
      counts.computeIfAbsent(new Phrases(source, target), key -> new int[1])[0]++;
    }
  }

  /** The chosen words if they are few and adjacent, or else none. */
  private List<Integer> phrase(int[] words, IntPredicate chosen) {
    int from = -1;
    int length = 0;
    for (int i = 0; i < words.length; i++) {
      if (chosen.test(words[i])) {
        from = length++ == 0 ? i : from;
        if (length > longest || i != from + length - 1) {
          return List.of();
        }
      }
    }
    return length == 0 ? List.of() : Arrays.stream(words, from, from + length).boxed().toList();
  }
}
