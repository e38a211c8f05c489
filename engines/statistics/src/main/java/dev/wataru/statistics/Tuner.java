package dev.wataru.statistics;

import dev.wataru.api.metrics.Bleu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tunes the weights of a linear model for corpus BLEU, by batch MIRA over n-best lists (Cherry and
 * Foster 2012, section 4). Features may have any scale. Lists grow as candidates are added, so a
 * decoder can run and tune in turns. Equal input gives equal weights. Not thread-safe.
 */
public final class Tuner {
  private static final int EPOCHS = 25;

  /** MIRA's caps on a step, of which the one that scores best is kept. */
  private static final double[] STEP_CAPS = {0.002, 0.01};

  private static final double DECAY = 0.999;

  private final Vocabulary names = new Vocabulary();
  private final Map<Integer, Set<Entry>> lists = new TreeMap<>();

  /** Feature values by the number of their name, and the counts of {@link Bleu#counts}. */
  private record Entry(float[] features, int[] counts) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entry entry
          && Arrays.equals(features, entry.features)
          && Arrays.equals(counts, entry.counts);
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(features) + Arrays.hashCode(counts);
    }

    double score(double[] weights) {
      double sum = 0;
      for (int i = 0; i < features.length; i++) {
        sum += weights[i] * features[i];
      }
      return sum;
    }

    double feature(int i) {
      return i < features.length ? features[i] : 0;
    }
  }

  /**
   * Tuned weights.
   *
   * @param bleu of the candidates that they choose from the lists
   */
  public record Result(Map<String, Double> weights, double bleu) {}

  /**
   * Adds a candidate to the list of a sentence. A feature that it lacks is 0.
   *
   * @param bleu this candidate alone against its references
   * @return false if the list had it already
   */
  public boolean add(int sentence, Map<String, Double> features, Bleu bleu) {
    Map<String, Double> sorted = new TreeMap<>(features);
    int size = sorted.keySet().stream().mapToInt(names::add).max().orElse(-1) + 1;
    float[] values = new float[size];
    sorted.forEach(
        (name, value) -> {
          if (!Float.isFinite(value.floatValue())) {
            throw new IllegalArgumentException("the feature " + name + " is " + value);
          }
          values[names.id(name)] = value.floatValue();
        });
    return lists
        .computeIfAbsent(sentence, key -> new LinkedHashSet<>())
        .add(
            new Entry(
                values, Arrays.stream(bleu.counts()).mapToInt(count -> (int) count).toArray()));
  }

  /** The BLEU of the candidates that some weights choose. Of equals, the first added wins. */
  public double bleu(Map<String, Double> weights) {
    return bleu(arrays(), vector(weights));
  }

  /** The best weights found from a starting point, which they are never worse than on the lists. */
  public Result tune(Map<String, Double> start) {
    List<Entry[]> all = arrays();
    double[] best = vector(start);
    double bestBleu = bleu(all, best);
    double[] variances = variances(all);
    for (double cap : STEP_CAPS) {
      Mira mira = new Mira(vector(start), variances, cap, all);
      for (int epoch = 0; epoch < EPOCHS; epoch++) {
        double[] weights = mira.epoch();
        double bleu = bleu(all, weights);
        if (bleu > bestBleu) {
          best = weights;
          bestBleu = bleu;
        }
      }
    }
    Map<String, Double> weights = new TreeMap<>(start);
    for (int i = 0; i < best.length; i++) {
      weights.put(names.word(i), best[i]);
    }
    return new Result(Collections.unmodifiableMap(weights), bestBleu);
  }

  private List<Entry[]> arrays() {
    return lists.values().stream().map(list -> list.toArray(Entry[]::new)).toList();
  }

  private double[] vector(Map<String, Double> weights) {
    return IntStream.range(0, names.size())
        .mapToDouble(i -> weights.getOrDefault(names.word(i), 0.0))
        .toArray();
  }

  /** How much each feature varies within a list, in the lists where it does. */
  private double[] variances(List<Entry[]> all) {
    double[] variances = new double[names.size()];
    for (int i = 0; i < variances.length; i++) {
      int varying = 0;
      for (Entry[] list : all) {
        double sum = 0;
        double squares = 0;
        for (Entry entry : list) {
          double value = entry.feature(i) - list[0].feature(i);
          sum += value;
          squares += value * value;
        }
        double variance = (squares - sum * sum / list.length) / list.length;
        if (variance > 1e-10) {
          variances[i] += variance;
          varying++;
        }
      }
      variances[i] /= Math.max(1, varying);
    }
    return variances;
  }

  private static Entry choose(Entry[] list, double[] weights) {
    Entry best = list[0];
    double bestScore = Double.NEGATIVE_INFINITY;
    for (Entry entry : list) {
      double score = entry.score(weights);
      if (score > bestScore) {
        best = entry;
        bestScore = score;
      }
    }
    return best;
  }

  private static double[] totals(List<Entry[]> all, double[] weights) {
    double[] totals = new double[Bleu.COUNTS];
    for (Entry[] list : all) {
      int[] counts = choose(list, weights).counts;
      Arrays.setAll(totals, i -> totals[i] + counts[i]);
    }
    return totals;
  }

  private static double bleu(List<Entry[]> all, double[] weights) {
    return Bleu.of(Arrays.stream(totals(all, weights)).mapToLong(Math::round).toArray()).score();
  }

  /** One run. A candidate's gain is its effect on the BLEU of the choices made lately. */
  private static final class Mira {
    private static final int ORDER = Bleu.COUNTS / 2;

    private final Random random = new Random(1);
    private final double[] weights;
    private final double[] variances;
    private final double cap;
    private final List<Entry[]> lists;
    private final double[] sum;
    private final double[] background;
    private final double[] slopes = new double[Bleu.COUNTS];
    private int steps;

    Mira(double[] weights, double[] variances, double cap, List<Entry[]> lists) {
      this.weights = weights;
      this.variances = variances;
      this.cap = cap;
      this.lists = new ArrayList<>(lists);
      this.sum = new double[weights.length];
      this.background = totals(lists, weights);
      Arrays.setAll(background, i -> background[i] + 1);
    }

    /** Visits every list, and returns the mean of the weights so far. */
    double[] epoch() {
      Collections.shuffle(lists, random);
      for (Entry[] list : lists) {
        learn(list);
        Arrays.setAll(sum, i -> sum[i] + weights[i]);
        steps++;
      }
      return Arrays.stream(sum).map(total -> total / Math.max(1, steps)).toArray();
    }

    /**
     * One sentence barely moves the background, so its gain is linear in its counts. The brevity
     * penalty sets in smoothly, so that the length settles at the references' and does not swing.
     */
    private void measureSlopes() {
      double length = background[ORDER];
      double reference = background[2 * ORDER];
      double logBleu = Math.min(0, 1 - reference / length);
      for (int n = 0; n < ORDER; n++) {
        logBleu += StrictMath.log(background[n] / background[ORDER + n]) / ORDER;
      }
      double scale = reference * Math.max(0.05, StrictMath.exp(logBleu));
      for (int n = 0; n < ORDER; n++) {
        slopes[n] = scale / (ORDER * background[n]);
        slopes[ORDER + n] = -scale / (ORDER * background[ORDER + n]);
      }
      double shortness = 1 / (1 + StrictMath.exp(100 * (length / reference - 1)));
      slopes[ORDER] += shortness * scale * reference / (length * length);
      slopes[2 * ORDER] = -shortness * scale / length;
    }

    private double gain(Entry entry) {
      double gain = 0;
      for (int i = 0; i < slopes.length; i++) {
        gain += slopes[i] * entry.counts[i];
      }
      return gain;
    }

    private void learn(Entry[] list) {
      measureSlopes();
      Entry hope = list[0];
      Entry fear = list[0];
      Entry chosen = list[0];
      double mostHoped = Double.NEGATIVE_INFINITY;
      double mostFeared = Double.NEGATIVE_INFINITY;
      double highest = Double.NEGATIVE_INFINITY;
      for (Entry entry : list) {
        double score = entry.score(weights);
        double gain = gain(entry);
        if (score + gain > mostHoped) {
          mostHoped = score + gain;
          hope = entry;
        }
        if (score - gain > mostFeared) {
          mostFeared = score - gain;
          fear = entry;
        }
        if (score > highest) {
          highest = score;
          chosen = entry;
        }
      }
      separate(hope, fear);
      for (int i = 0; i < background.length; i++) {
        background[i] = DECAY * background[i] + chosen.counts[i] + 1e-3;
      }
    }

    private void separate(Entry hope, Entry fear) {
      double loss = gain(hope) - gain(fear) - (hope.score(weights) - fear.score(weights));
      double[] direction = new double[weights.length];
      double norm = 0;
      for (int i = 0; i < weights.length; i++) {
        double difference = hope.feature(i) - fear.feature(i);
        direction[i] = variances[i] == 0 ? 0 : difference / variances[i];
        norm += difference * direction[i];
      }
      if (loss > 0 && norm > 0) {
        double step = Math.min(cap, loss / norm);
        Arrays.setAll(weights, i -> weights[i] + step * direction[i]);
      }
    }
  }
}
