package dev.wataru.phrase;

import dev.wataru.statistics.Vocabulary;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** Trains {@link Expectations} with AdaGrad. */
final class ExpectationsTrainer {
  /**
   * With {@link #MAX_OUTCOMES}, bounds the model at 25 MB, and its training at eight times that.
   */
  private static final int MAX_CUES = 1 << 16;

  private static final int MAX_OUTCOMES = 384;
  private static final int LEAST_COUNT = 4;
  private static final int EPOCHS = 3;
  private static final float RATE = 0.2f;

  /** Keeps the first steps of a weight in proportion to their gradients. */
  private static final float FIRST_SQUARE = 0.1f;

  private final float[][] weights;
  private final float[][] squares;

  /** Each outcome's log-odds in any sentence. */
  private final float[] priors;

  private record Row(int[] cues, int[] outcomes) {}

  private ExpectationsTrainer(int cues, float[] priors) {
    this.priors = priors;
    weights = new float[cues][priors.length];
    squares = new float[cues][priors.length];
  }

  static Expectations train(List<Example> examples) {
    Function<Example, Collection<String>> source = each -> Expectations.cuesOf(each.source());
    Function<Example, Collection<String>> target = each -> Expectations.outcomesOf(each.target());
    Vocabulary cues = commonest(examples, source, MAX_CUES);
    Vocabulary outcomes = commonest(examples, target, MAX_OUTCOMES);
    List<Row> rows = new ArrayList<>();
    for (Example each : examples) {
      rows.add(new Row(known(source.apply(each), cues), known(target.apply(each), outcomes)));
    }
    ExpectationsTrainer trainer =
        new ExpectationsTrainer(cues.size(), priors(rows, outcomes.size()));
    Random random = new Random(1);
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      Collections.shuffle(rows, random);
      rows.forEach(trainer::learn);
    }
    ByteBuffer steps = ByteBuffer.allocate(cues.size() * outcomes.size());
    for (float[] row : trainer.weights) {
      for (float weight : row) {
        int step = Math.round(weight / Expectations.STEP);
        steps.put((byte) Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, step)));
      }
    }
    return new Expectations(cues, outcomes, steps.flip());
  }

  private static Vocabulary commonest(
      List<Example> examples, Function<Example, Collection<String>> items, int most) {
    Map<String, Integer> counts = new HashMap<>();
    examples.forEach(
        each -> items.apply(each).forEach(item -> counts.merge(item, 1, Integer::sum)));
    Vocabulary kept = new Vocabulary();
    Best.of(
            counts.entrySet().stream()
                .filter(count -> count.getValue() >= LEAST_COUNT)
                .sorted(Map.Entry.comparingByKey()),
            Map.Entry::getValue,
            most)
        .forEach(count -> kept.add(count.getKey()));
    return kept;
  }

  private static int[] known(Collection<String> items, Vocabulary vocabulary) {
    return items.stream().mapToInt(vocabulary::id).filter(id -> id >= 0).toArray();
  }

  private static float[] priors(List<Row> rows, int outcomes) {
    int[] counts = new int[outcomes];
    rows.forEach(row -> Arrays.stream(row.outcomes).forEach(outcome -> counts[outcome]++));
    float[] priors = new float[outcomes];
    for (int i = 0; i < outcomes; i++) {
      priors[i] = (float) StrictMath.log((counts[i] + 1.0) / (rows.size() - counts[i] + 1));
    }
    return priors;
  }

  private void learn(Row row) {
    float[] errors = priors.clone();
    for (int cue : row.cues) {
      add(weights[cue], errors);
    }
    for (int i = 0; i < errors.length; i++) {
      errors[i] = (float) (-1 / (1 + StrictMath.exp(-errors[i])));
    }
    for (int outcome : row.outcomes) {
      errors[outcome]++;
    }
    for (int cue : row.cues) {
      step(weights[cue], squares[cue], errors);
    }
  }

  private static void add(float[] values, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
    }
  }

  private static void step(float[] weights, float[] squares, float[] errors) {
    for (int i = 0; i < errors.length; i++) {
      squares[i] += errors[i] * errors[i];
    }
    for (int i = 0; i < errors.length; i++) {
      weights[i] += RATE * errors[i] / (float) Math.sqrt(FIRST_SQUARE + squares[i]);
    }
  }
}
