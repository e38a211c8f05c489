package dev.wataru.hpsg.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import dev.wataru.testing.Mangler;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RankingModelTest {
  private static final String MODEL =
      """
      ;;; a comment
      :begin :model 3.
      *feature-grandparenting* := 2.
      :begin :features 6.
      (0) [1 (0) S np vp] 1.0 {1 1 1 1} [0 1]
      (1) [1 (1) top s np vp] 2.0 {1 1 1 1} [0 1]
      (2) [1 (2) ^ top s np vp] 4.0 {1 1 1 1} [0 1]
      (3) [1 (0) n_le "a ] \\"b"] -0.5 {1 1 1 1} [0 1]
      (4) [2 (0) s np] 8.0 {1 1 1 1} [0 1]
      (5) [10 (2) ^ n_le] 16.0 {1 1 1 1} [0 1]
      :end :features.
      :end :model.
      """;

  private static double score(
      RankingModel model, List<String> ancestors, String mother, String... daughters) {
    return model.score(
        ancestors.stream().mapToInt(model::symbol).toArray(),
        model.symbol(mother),
        Stream.of(daughters).mapToInt(model::symbol).toArray());
  }

  @Test
  void featuresOfAllLevelsAddUpBeforeAndAfterWriting() {
    RankingModel read = RankingModel.read("m", MODEL);
    for (RankingModel model : List.of(read, RankingModel.read("m", read.write()))) {
      assertThat(model.grandparents()).isEqualTo(2);
      assertThat(model.symbol("^")).isEqualTo(model.rootSymbol());
      assertThat(score(model, List.of(), "s", "np", "vp")).isEqualTo(1);
      assertThat(score(model, List.of("top", "other"), "s", "np", "vp")).isEqualTo(3);
      assertThat(score(model, List.of("top", "^"), "s", "np", "vp")).isEqualTo(7);
      assertThat(score(model, List.of(), "s", "vp", "np")).isZero();
      assertThat(score(model, List.of(), "s", "np")).isZero();
      assertThat(model.scoreLeaf(new int[0], model.symbol("n_le"), "A ] \"b")).isEqualTo(-0.5);
    }
  }

  @Test
  void damagedModelsAreRefusedOrSurviveWriting() {
    Mangler.check(
        MODEL,
        10,
        SourceException.class,
        text -> {
          String written = RankingModel.read("m", text).write();
          assertThat(RankingModel.read("m", written).write()).isEqualTo(written);
        });
    assertThatThrownBy(() -> RankingModel.read("m", MODEL.replace("2.0", "x")))
        .hasMessageStartingWith("m:6:");
    assertThatThrownBy(() -> RankingModel.read("m", MODEL.substring(0, MODEL.indexOf("(4)"))))
        .hasMessageContaining("cut off");
  }

  @Test
  void contextsAndEntriesHaveWeightsOfTheirOwn() {
    RankingModel model = RankingModel.read("m", "[90 (1) s np] -2.0\n[93 (0) =cur] -0.5\n");
    assertThat(score(model, List.of("s"), "np", "anything")).isEqualTo(-2);
    assertThat(score(model, List.of("vp"), "np", "anything")).isZero();
    assertThat(model.scoreEntry("cur")).isEqualTo(-0.5);
    assertThat(model.scoreEntry("dog")).isZero();
  }
}
