package dev.wataru.hpsg.rank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Fits a log-linear model to packed forests (Miyao and Tsujii 2002) by AdaGrad. The gold tree
 * competes with its forest, which may thus be pruned without regard to it.
 */
public final class RankTrainer {
  private static final int ROUNDS = 6;
  private static final double RATE = 0.15;

  /** Added to the squares of a feature's gradients, so that one faint example moves it little. */
  private static final double DAMPING = 0.1;

  /** How hard each step pulls the weights that it touches toward 0. */
  private static final double DECAY = 0.002;

  private static final double FAINTEST = 1e-4;

  private final LocalTrees features;
  private final List<Example> examples = new ArrayList<>();
  private final List<LocalTree> touched = new ArrayList<>();

  /** A sentence's forest, and the features of its gold tree. */
  public record Example(Forest forest, List<LocalTree> gold) {}

  public RankTrainer(LocalTrees features) {
    this.features = features;
  }

  /** Learns from an example at once, and keeps it for {@link #finish}. */
  public void add(Example example) {
    examples.add(example);
    step(example);
  }

  private void step(Example example) {
    double gold = 0;
    for (LocalTree feature : example.gold) {
      gold += feature.score();
    }
    double share = example.forest.expect(gold, (feature, count) -> note(feature, -count));
    example.gold.forEach(feature -> note(feature, share));
    for (LocalTree feature : touched) {
      if (Math.abs(feature.gradient) > FAINTEST && features.isFree(feature)) {
        double gradient = feature.gradient - DECAY * feature.weight;
        feature.squares += (float) (gradient * gradient);
        feature.weight += (float) (RATE * gradient / Math.sqrt(feature.squares + DAMPING));
      }
      feature.gradient = 0;
    }
    touched.clear();
  }

  private void note(LocalTree feature, double count) {
    if (Math.abs(count) > FAINTEST / 100) {
      for (LocalTree part : feature.parts) {
        if (part.gradient == 0) {
          touched.add(part);
        }
        part.gradient += (float) count;
      }
    }
  }

  /**
   * Goes through the examples several times more, and gives the mean of those rounds' models.
   *
   * @param entries what sets each entry behind others of its type and spelling
   */
  public RankingModel finish(Map<String, Double> entries) {
    Random random = new Random(0);
    for (int round = 0; round < ROUNDS; round++) {
      Collections.shuffle(examples, random);
      examples.forEach(this::step);
      features.forEach(feature -> feature.sum += feature.weight);
    }
    features.forEach(feature -> feature.weight = feature.sum / ROUNDS);
    List<Feature> all = features.features();
    entries.forEach(
        (entry, weight) ->
            all.add(
                new Feature(
                    Feature.ENTRY, List.of(), List.of(RankingModel.ENTRY_MARK + entry), weight)));
    return RankingModel.of(all);
  }
}
