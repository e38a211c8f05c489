package dev.wataru.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.metrics.Bleu;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TunerTest {
  private static final String REFERENCE = "a b c d e f g h";

  /** Two features show how many words are wrong only together, and on scales far apart. */
  private static Tuner lists(long seed) {
    Random random = new Random(seed);
    Tuner tuner = new Tuner();
    for (int sentence = 0; sentence < 200; sentence++) {
      for (int candidate = 0; candidate < 10; candidate++) {
        int wrong = random.nextInt(7);
        double blur = 3 * random.nextGaussian();
        String text = "x ".repeat(wrong) + REFERENCE.substring(2 * wrong);
        tuner.add(
            sentence,
            Map.of(
                "large",
                1000 * (wrong + blur),
                "small",
                blur / 1000,
                "noise",
                random.nextGaussian()),
            new Bleu().add(text, List.of(REFERENCE)));
      }
    }
    return tuner;
  }

  @Test
  void tunedWeightsChooseWellOnOtherLists() {
    Map<String, Double> start = Map.of("noise", 1.0, "unused", 7.0);
    Tuner.Result result = lists(1).tune(start);
    Tuner other = lists(2);
    double best = other.bleu(Map.of("large", -0.001, "small", 1000.0));
    assertThat(other.bleu(start)).isLessThan(best - 25);
    assertThat(other.bleu(result.weights())).isGreaterThan(best - 1);
    assertThat(result.weights()).containsEntry("unused", 7.0);
    assertThat(lists(1).tune(start)).isEqualTo(result);
  }

  @Test
  void aCandidateIsKeptOnceAndMustBeFinite() {
    Tuner tuner = new Tuner();
    assertThat(tuner.tune(Map.of("f", 1.0)).weights()).isEqualTo(Map.of("f", 1.0));
    Bleu bleu = new Bleu().add(REFERENCE, List.of(REFERENCE));
    assertThat(tuner.add(0, Map.of("f", 1.0), bleu)).isTrue();
    assertThat(tuner.add(0, Map.of("f", 1.0), bleu)).isFalse();
    assertThatThrownBy(() -> tuner.add(0, Map.of("f", Double.NaN), bleu))
        .hasMessage("the feature f is NaN");
  }
}
