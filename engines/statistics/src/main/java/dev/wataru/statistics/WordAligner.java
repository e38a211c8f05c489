package dev.wataru.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Aligns the words of sentence pairs, given as numbers from 0. IBM model 1 and then an HMM are
 * trained in both directions at once, each counting only what the other agrees with (Liang et al.
 * 2006, section 3). Counts are summed as integers, so the result is the same on any number of
 * threads. A trained aligner is thread-safe.
 */
public final class WordAligner {
  /** Stands for no word in {@link #targetGivenSource} and {@link #sourceGivenTarget}. */
  public static final int NONE = -1;

  /** Longer sentences are not trained on, and are aligned without regard to order. */
  public static final int MAX_WORDS = 100;

  private static final int UNORDERED_ROUNDS = 4;
  private static final int HMM_ROUNDS = 4;

  /** A count of one, in fixed point. */
  private static final double ONE = 1 << 28;

  /** The probability of a pair that was never seen, and the least of any. */
  private static final float FLOOR = 1e-9f;

  /** Added to a word's total, so that a rare word cannot claim all its neighbours (Moore 2004). */
  private static final double DOUBT = 0.5;

  private final LongIndex pairs = new LongIndex();
  private float[] forward = {};
  private float[] backward = {};
  private Jumps forwardJumps = new Jumps(new long[Jumps.BUCKETS]);
  private Jumps backwardJumps = forwardJumps;

  /** The pair of each source word and target word, row by row, with none before each side. */
  private record Grid(int sources, int targets, int[] cells) {
    int pair(int source, int target) {
      return cells[(source + 1) * (targets + 1) + target + 1];
    }
  }

  /** For each link, how likely each direction finds it. */
  public static final class Posteriors {
    private final Trellis toTarget = new Trellis();
    private final Trellis toSource = new Trellis();
    private final double[] jumps = new double[Jumps.BUCKETS];
    private final double[] jumpsBack = new double[Jumps.BUCKETS];
    private int sources;
    private int targets;

    private Posteriors() {}

    /** The mean of both directions, for two places in the sentences. */
    public double of(int source, int target) {
      return (toTarget.get(source, target) + toSource.get(target, source)) / 2;
    }

    /** The links that are at least so likely. At 0.5 they are few and precise. */
    public WordLinks atLeast(double threshold) {
      return WordLinks.of(sources, targets, (i, j) -> of(i, j) >= threshold);
    }

    /** The links that each direction finds likelier than not, joined by grow-diag-final-and. */
    public WordLinks grown() {
      return WordLinks.grow(
          WordLinks.of(sources, targets, (i, j) -> toTarget.get(i, j) > 0.5),
          WordLinks.of(sources, targets, (i, j) -> toSource.get(j, i) > 0.5));
    }
  }

  private WordAligner() {}

  /** Trains on sentences and their translations, which correspond by index. */
  public static WordAligner train(List<int[]> sources, List<int[]> targets, int threads) {
    if (sources.size() != targets.size() || threads < 1) {
      throw new IllegalArgumentException("each sentence needs a translation, and a thread to run");
    }
    WordAligner aligner = new WordAligner();
    List<Grid> grids = new ArrayList<>();
    for (int n = 0; n < sources.size(); n++) {
      if (fits(sources.get(n).length) && fits(targets.get(n).length)) {
        grids.add(aligner.grid(sources.get(n), targets.get(n), true));
      }
    }
    aligner.forward = new float[aligner.pairs.size()];
    Arrays.fill(aligner.forward, 1);
    aligner.backward = aligner.forward.clone();
    for (int round = 0; round < UNORDERED_ROUNDS + HMM_ROUNDS; round++) {
      boolean ordered = round >= UNORDERED_ROUNDS;
      aligner.maximise(
          IntStream.range(0, threads)
              .parallel()
              .mapToObj(shard -> aligner.expect(grids, shard, threads, ordered))
              .reduce(WordAligner::sum)
              .orElseThrow());
    }
    return aligner;
  }

  private static boolean fits(int words) {
    return words > 0 && words <= MAX_WORDS;
  }

  private static long[] sum(long[] total, long[] more) {
    Arrays.setAll(total, i -> total[i] + more[i]);
    return total;
  }

  private Grid grid(int[] source, int[] target, boolean adding) {
    int[] cells = new int[(source.length + 1) * (target.length + 1)];
    for (int i = -1, at = 0; i < source.length; i++) {
      for (int j = -1; j < target.length; j++) {
        long key = LongIndex.pair(i < 0 ? NONE : source[i], j < 0 ? NONE : target[j]);
        cells[at++] = adding ? pairs.add(key) : pairs.find(key);
      }
    }
    return new Grid(source.length, target.length, cells);
  }

  private void infer(Grid grid, boolean ordered, Posteriors out) {
    out.sources = grid.sources;
    out.targets = grid.targets;
    out.toTarget.reset(grid.sources, grid.targets);
    out.toSource.reset(grid.targets, grid.sources);
    for (int i = -1; i < grid.sources; i++) {
      for (int j = -1; j < grid.targets; j++) {
        if (j >= 0) {
          out.toTarget.set(i, j, probability(forward, grid.pair(i, j)));
        }
        if (i >= 0) {
          out.toSource.set(j, i, probability(backward, grid.pair(i, j)));
        }
      }
    }
    if (ordered) {
      Arrays.fill(out.jumps, 0);
      Arrays.fill(out.jumpsBack, 0);
      out.toTarget.infer(forwardJumps, out.jumps);
      out.toSource.infer(backwardJumps, out.jumpsBack);
    } else {
      out.toTarget.inferUnordered();
      out.toSource.inferUnordered();
    }
  }

  /** The counts of all pairs, then of the jumps of each direction. */
  private long[] expect(List<Grid> grids, int shard, int shards, boolean ordered) {
    long[] counts = new long[pairs.size() + 2 * Jumps.BUCKETS];
    Posteriors found = new Posteriors();
    for (int n = shard; n < grids.size(); n += shards) {
      Grid grid = grids.get(n);
      infer(grid, ordered, found);
      for (int j = 0; j < grid.targets; j++) {
        counts[grid.pair(NONE, j)] += (long) (ONE * found.toTarget.get(NONE, j));
      }
      for (int i = 0; i < grid.sources; i++) {
        counts[grid.pair(i, NONE)] += (long) (ONE * found.toSource.get(NONE, i));
        for (int j = 0; j < grid.targets; j++) {
          counts[grid.pair(i, j)] +=
              (long) (ONE * found.toTarget.get(i, j) * found.toSource.get(j, i));
        }
      }
      for (int bucket = 0; bucket < Jumps.BUCKETS; bucket++) {
        counts[pairs.size() + bucket] += (long) (ONE * found.jumps[bucket]);
        counts[pairs.size() + Jumps.BUCKETS + bucket] += (long) (ONE * found.jumpsBack[bucket]);
      }
    }
    return counts;
  }

  private void maximise(long[] counts) {
    normalise(counts, pairs::high, pairs::low, forward);
    normalise(counts, pairs::low, pairs::high, backward);
    int middle = pairs.size() + Jumps.BUCKETS;
    forwardJumps = new Jumps(Arrays.copyOfRange(counts, pairs.size(), middle));
    backwardJumps = new Jumps(Arrays.copyOfRange(counts, middle, counts.length));
  }

  private static void normalise(
      long[] counts, IntUnaryOperator given, IntUnaryOperator produced, float[] table) {
    long[] totals = new long[IntStream.range(0, table.length).map(given).max().orElse(0) + 2];
    for (int pair = 0; pair < table.length; pair++) {
      if (produced.applyAsInt(pair) != NONE) {
        totals[given.applyAsInt(pair) + 1] += counts[pair];
      }
    }
    for (int pair = 0; pair < table.length; pair++) {
      double total = totals[given.applyAsInt(pair) + 1];
      table[pair] =
          (float) Math.max(FLOOR, counts[pair] / (total + DOUBT * Math.min(ONE, total) + 1));
    }
  }

  private static float probability(float[] table, int pair) {
    return pair < 0 ? FLOOR : table[pair];
  }

  /** How likely each link of a sentence pair is. It need not be one that was trained on. */
  public Posteriors align(int[] source, int[] target) {
    Posteriors found = new Posteriors();
    infer(grid(source, target, false), fits(source.length) && fits(target.length), found);
    return found;
  }

  /** The probability that a source word, or {@link #NONE}, is translated by a target word. */
  public float targetGivenSource(int source, int target) {
    return probability(forward, pairs.find(LongIndex.pair(source, target)));
  }

  /** The probability that a target word, or {@link #NONE}, is translated by a source word. */
  public float sourceGivenTarget(int source, int target) {
    return probability(backward, pairs.find(LongIndex.pair(source, target)));
  }

  /** Takes one entry of the lexical tables. Either word may be {@link #NONE}. */
  @FunctionalInterface
  public interface Entries {
    void accept(int source, int target, float targetGivenSource, float sourceGivenTarget);
  }

  /** Lists the pairs of words that are at least so likely in one direction, in a fixed order. */
  public void forEachPair(double least, Entries entries) {
    for (int pair = 0; pair < pairs.size(); pair++) {
      float there = pairs.low(pair) == NONE ? 0 : forward[pair];
      float back = pairs.high(pair) == NONE ? 0 : backward[pair];
      if (Math.max(there, back) >= least) {
        entries.accept(pairs.high(pair), pairs.low(pair), there, back);
      }
    }
  }
}
