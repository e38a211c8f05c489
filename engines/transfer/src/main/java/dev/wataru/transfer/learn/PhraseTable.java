package dev.wataru.transfer.learn;

import dev.wataru.statistics.SamplingAligner;
import dev.wataru.statistics.Vocabulary;
import dev.wataru.statistics.WordAligner;
import dev.wataru.statistics.WordLinks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** Short aligned phrases of a corpus of words or of predicates, by either aligner. */
final class PhraseTable {
  /** Passes of the sampling aligner over the corpus. More find little that a filter keeps. */
  private static final int PASSES = 16;

  private final Vocabulary sourceWords = new Vocabulary();
  private final Vocabulary targetWords = new Vocabulary();
  private final List<int[]> sources = new ArrayList<>();
  private final List<int[]> targets = new ArrayList<>();

  private record Phrases(List<Integer> source, List<Integer> target) {}

  private static final class Seen {
    int count;
    final List<Integer> examples = new ArrayList<>(1);
  }

  void add(List<String> source, List<String> target) {
    sources.add(sourceWords.add(source));
    targets.add(targetWords.add(target));
  }

  /** The pairs that sampling aligns more than once, and that more than one sentence pair holds. */
  List<PhrasePair> sampled(int longest) {
    List<List<Integer>> holders =
        Stream.<List<Integer>>generate(ArrayList::new).limit(sourceWords.size()).toList();
    for (int n = 0; n < sources.size(); n++) {
      for (int word : Arrays.stream(sources.get(n)).distinct().toArray()) {
        holders.get(word).add(n);
      }
    }
    List<PhrasePair> table = new ArrayList<>();
    for (SamplingAligner.Aligned pair : SamplingAligner.align(sources, targets, longest, PASSES)) {
      if (pair.count() < 2 || pair.forward() < TemplateRules.MIN_FORWARD_MULTIPLE) {
        continue;
      }
      List<Integer> examples =
          pair.source().stream()
              .map(holders::get)
              .min(Comparator.comparingInt(List::size))
              .orElseThrow()
              .stream()
              .filter(
                  n -> holds(sources.get(n), pair.source()) && holds(targets.get(n), pair.target()))
              .limit(Proposal.EXAMPLES)
              .toList();
      if (examples.size() > 1) {
        table.add(
            pair(
                new Phrases(pair.source(), pair.target()),
                pair.count(),
                pair.forward(),
                0,
                examples));
      }
    }
    return table;
  }

  private static boolean holds(int[] sentence, List<Integer> phrase) {
    return Collections.indexOfSubList(slice(sentence, 0, sentence.length), phrase) >= 0;
  }

  /**
   * The pairs that agree with the symmetrised links of EM, and have a link at each of their ends.
   */
  List<PhrasePair> extracted(int longest) {
    WordAligner aligner = WordAligner.train(sources, targets, ChunkCache.threads());
    Map<Phrases, Seen> seen = new LinkedHashMap<>();
    for (int n = 0; n < sources.size(); n++) {
      extract(n, aligner.align(sources.get(n), targets.get(n)).grown(), longest, seen);
    }
    Map<List<Integer>, Integer> sourceCounts = new HashMap<>();
    Map<List<Integer>, Integer> targetCounts = new HashMap<>();
    seen.forEach(
        (pair, found) -> {
          sourceCounts.merge(pair.source(), found.count, Integer::sum);
          targetCounts.merge(pair.target(), found.count, Integer::sum);
        });
    List<PhrasePair> table = new ArrayList<>();
    seen.forEach(
        (pair, found) -> {
          if (found.count > 1 || pair.source().size() == 1) {
            double forward = (double) found.count / sourceCounts.getOrDefault(pair.source(), 1);
            double others =
                (double) found.count / targetCounts.getOrDefault(pair.target(), 1)
                    + lexical(pair.source(), pair.target(), aligner::targetGivenSource)
                    + lexical(
                        pair.target(),
                        pair.source(),
                        (to, from) -> aligner.sourceGivenTarget(from, to));
            table.add(pair(pair, found.count, forward, forward + others, found.examples));
          }
        });
    return table;
  }

  private void extract(int n, WordLinks links, int longest, Map<Phrases, Seen> seen) {
    int[] lowest = new int[links.targets()];
    int[] highest = new int[links.targets()];
    Arrays.fill(lowest, Integer.MAX_VALUE);
    for (int i = 0; i < links.sources(); i++) {
      for (int j = 0; j < links.targets(); j++) {
        if (links.has(i, j)) {
          lowest[j] = Math.min(lowest[j], i);
          highest[j] = i;
        }
      }
    }
    for (int start = 0; start < links.sources(); start++) {
      int from = Integer.MAX_VALUE;
      int to = -1;
      for (int end = start;
          links.hasSource(start) && end < Math.min(links.sources(), start + longest);
          end++) {
        for (int j = 0; j < links.targets(); j++) {
          from = links.has(end, j) ? Math.min(from, j) : from;
          to = links.has(end, j) ? Math.max(to, j) : to;
        }
        boolean consistent = links.hasSource(end) && to - from < longest;
        for (int j = from; consistent && j <= to; j++) {
          consistent = lowest[j] >= start && highest[j] <= end;
        }
        if (consistent) {
          Seen found =
              seen.computeIfAbsent(
                  new Phrases(
                      slice(sources.get(n), start, end + 1), slice(targets.get(n), from, to + 1)),
                  key -> new Seen());
          if (found.count++ < Proposal.EXAMPLES) {
            found.examples.add(n);
          }
        }
      }
    }
  }

  private static List<Integer> slice(int[] words, int from, int to) {
    return Arrays.stream(words, from, to).boxed().toList();
  }

  /** The product, over some words, of the probability of each given the likeliest of the others. */
  private static double lexical(
      List<Integer> given, List<Integer> words, ToDoubleBiFunction<Integer, Integer> probability) {
    double product = 1;
    for (int word : words) {
      product *=
          given.stream()
              .mapToDouble(other -> probability.applyAsDouble(other, word))
              .max()
              .orElse(0);
    }
    return product;
  }

  private PhrasePair pair(
      Phrases pair, int count, double forward, double scores, List<Integer> examples) {
    return new PhrasePair(
        pair.source().stream().map(sourceWords::word).toList(),
        pair.target().stream().map(targetWords::word).toList(),
        count,
        forward,
        scores,
        examples);
  }
}
