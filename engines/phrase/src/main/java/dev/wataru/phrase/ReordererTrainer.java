package dev.wataru.phrase;

import dev.wataru.statistics.WordLinks;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Trains a {@link Reorderer} with AdaGrad. In each span, every cut that puts the fewest pairs of
 * words in the wrong order is right, and the parse goes on from the one that the model prefers.
 */
final class ReordererTrainer {
  private static final int EPOCHS = 3;
  private static final float RATE = 0.05f;
  private static final int MAX_SLOTS = 1 << 22;

  /** A word with no link follows the word before it, but a pair with one counts for less. */
  private static final int LINKED = 4;

  /** A smaller gradient is not worth its writes. */
  private static final double NEGLIGIBLE = 0.005;

  private final float[] weights;
  private final float[] squares;

  private ReordererTrainer(int slots) {
    weights = new float[2 * slots];
    squares = new float[2 * slots];
  }

  static Reorderer train(List<List<Word>> sentences, List<WordLinks> links) {
    long words = sentences.stream().mapToLong(List::size).sum();
    int slots = (int) Math.min(MAX_SLOTS, Long.highestOneBit(64 * words + 1));
    ReordererTrainer trainer = new ReordererTrainer(slots);
    List<Integer> turns = new ArrayList<>(IntStream.range(0, sentences.size()).boxed().toList());
    turns.removeIf(n -> sentences.get(n).size() > Reorderer.MAX_WORDS);
    Random random = new Random(1);
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      Collections.shuffle(turns, random);
      for (int n : turns) {
        List<Word> sentence = sentences.get(n);
        trainer.learn(new Splits(sentence, slots), losses(links.get(n)), 0, sentence.size(), 0);
      }
    }
    ShortBuffer steps = ShortBuffer.allocate(2 * slots);
    for (float weight : trainer.weights) {
      steps.put(
          (short)
              Math.max(
                  Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(weight / Reorderer.STEP))));
    }
    return new Reorderer(steps.flip());
  }

  /** What it costs to put one word anywhere before another. */
  private static int[][] losses(WordLinks links) {
    int size = links.sources();
    double[] places = new double[size];
    for (int i = 0; i < size; i++) {
      int source = i;
      places[i] =
          IntStream.range(0, links.targets())
              .filter(j -> links.has(source, j))
              .average()
              .orElse(i == 0 ? -1 : places[i - 1]);
    }
    int[][] losses = new int[size][size];
    for (int i = 0; i < size; i++) {
      for (int k = i + 1; k < size; k++) {
        int cost = links.hasSource(i) && links.hasSource(k) ? LINKED : 1;
        if (places[i] > places[k]) {
          losses[i][k] = cost;
        } else {
          losses[k][i] = cost;
        }
      }
    }
    return losses;
  }

  private void learn(Splits splits, int[][] losses, int from, int to, int role) {
    if (to - from < 2) {
      return;
    }
    double[] scores = new double[2 * (to - from - 1)];
    int[] costs = costs(losses, from, to);
    for (int i = 0; i < scores.length; i += 2) {
      int features = splits.find(from, from + 1 + i / 2, to, role);
      for (int f = 0; f < features; f++) {
        scores[i] += weights[splits.feature(f)];
        scores[i + 1] += weights[splits.feature(f) + 1];
      }
    }
    int least = Arrays.stream(costs).min().orElseThrow();
    int chosen = -1;
    double top = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < scores.length; i++) {
      top = Math.max(top, scores[i]);
      if (costs[i] == least && (chosen < 0 || scores[i] > scores[chosen])) {
        chosen = i;
      }
    }
    double all = 0;
    double right = 0;
    for (int i = 0; i < scores.length; i++) {
      scores[i] = StrictMath.exp(scores[i] - top) + Double.MIN_NORMAL;
      all += scores[i];
      right += costs[i] == least ? scores[i] : 0;
    }
    for (int i = 0; i < scores.length; i++) {
      double gradient = (costs[i] == least ? scores[i] / right : 0) - scores[i] / all;
      if (Math.abs(gradient) > NEGLIGIBLE) {
        step(splits, splits.find(from, from + 1 + i / 2, to, role), i % 2, (float) gradient);
      }
    }
    int cut = from + 1 + chosen / 2;
    learn(splits, losses, from, cut, Reorderer.role(chosen % 2 == 1, false));
    learn(splits, losses, cut, to, Reorderer.role(chosen % 2 == 1, true));
  }

  /** For each cut, the loss of keeping the order and that of swapping. */
  private static int[] costs(int[][] losses, int from, int to) {
    int[] costs = new int[2 * (to - from - 1)];
    int kept = 0;
    int swapped = 0;
    for (int moved = from; moved < to - 1; moved++) {
      for (int other = from; other < to; other++) {
        kept += other < moved ? -losses[other][moved] : losses[moved][other];
        swapped += other < moved ? -losses[moved][other] : losses[other][moved];
      }
      costs[2 * (moved - from)] = kept;
      costs[2 * (moved - from) + 1] = swapped;
    }
    return costs;
  }

  private void step(Splits splits, int features, int swapped, float gradient) {
    for (int f = 0; f < features; f++) {
      int at = splits.feature(f) + swapped;
      squares[at] += gradient * gradient;
      weights[at] += RATE * gradient / (float) Math.sqrt(1 + squares[at]);
    }
  }
}
