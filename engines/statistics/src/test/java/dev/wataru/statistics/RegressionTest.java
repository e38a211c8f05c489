package dev.wataru.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RegressionTest {
  @Test
  void recoversTheProbabilityBehindNoisyOutcomes() {
    Random random = new Random(1);
    List<Regression.Example> examples = new ArrayList<>();
    for (int n = 0; n < 4000; n++) {
      double x = random.nextGaussian();
      double outcome = random.nextDouble() < 1 / (1 + Math.exp(1 - x)) ? 1 : 0;
      examples.add(
          new Regression.Example(
              Map.of("x", 500 + 100 * x, "same", 1.0, "rare" + n, 1.0), outcome));
    }
    Regression fitted = Regression.fit(examples);
    assertThat(fitted.terms()).map(Regression.Term::name).containsExactly("x");
    assertThat(fitted.predict(Map.of("x", 600.0))).isCloseTo(0.5, within(0.03));
    assertThat(fitted.predict(Map.of("x", 400.0))).isCloseTo(0.119, within(0.03));
    assertThat(fitted.predict(Map.of("x", 1e9))).isLessThan(0.99);
  }
}
