package dev.wataru.lab.evaluate;

import dev.wataru.api.metrics.Bleu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Tests whether a system's BLEU is above a baseline's, by resampling the same sentences for both
 * (Koehn 2004, section 5). The samples are seeded. Not thread-safe.
 */
final class PairedBootstrap {
  static final int SAMPLES = 1000;

  /** The share of samples outside each end of the interval. */
  private static final double TAIL = 0.025;

  private final List<long[]> system = new ArrayList<>();
  private final List<long[]> baseline = new ArrayList<>();

  /**
   * The outcome.
   *
   * @param gain the system's BLEU less the baseline's
   * @param low the lower end of the gain's 95% interval
   * @param p how often a sample had no gain, counted so that it is never 0
   */
  record Result(double baseline, double gain, double low, double high, double p) {}

  /** Adds one sentence, as each of the two translated it. */
  void add(Bleu ofSystem, Bleu ofBaseline) {
    system.add(ofSystem.counts());
    baseline.add(ofBaseline.counts());
  }

  boolean isEmpty() {
    return system.isEmpty();
  }

  Result test() {
    Random random = new Random(1);
    double[] gains = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      int[] sample = random.ints(system.size(), 0, system.size()).toArray();
      gains[i] = score(system, sample) - score(baseline, sample);
    }
    Arrays.sort(gains);
    int[] all = IntStream.range(0, system.size()).toArray();
    int tail = (int) (TAIL * SAMPLES);
    return new Result(
        score(baseline, all),
        score(system, all) - score(baseline, all),
        gains[tail],
        gains[SAMPLES - 1 - tail],
        (1.0 + Arrays.stream(gains).filter(gain -> gain <= 0).count()) / (1 + SAMPLES));
  }

  private static double score(List<long[]> sentences, int[] sample) {
    long[] sum = new long[sentences.get(0).length];
    for (int sentence : sample) {
      long[] counts = sentences.get(sentence);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += counts[i];
      }
    }
    return Bleu.of(sum).score();
  }
}
