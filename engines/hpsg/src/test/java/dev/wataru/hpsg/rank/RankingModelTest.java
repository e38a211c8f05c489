package dev.wataru.hpsg.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import dev.wataru.testing.Mangler;
import java.util.List;
import java.util.Map;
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
  void countsGiveProbabilitiesThatFavourWhatWasSeen() {
    CountTrainer trainer = new CountTrainer(Map.of("dog", "n", "cur", "n", "runs", "v"));
    trainer.add(
        Udf.read("(1 s 0 0 2 (2 np 0 0 1 (3 dog 0 0 1 (\"dog\"))) (4 runs 0 1 2 (\"runs\")))"));
    trainer.add(Udf.read("(1 s 0 0 2 (3 dog 0 0 1 (\"dog\")) (4 gone 0 1 2 (\"gone\")))"));
    RankingModel model = RankingModel.read("m", trainer.model().write());
    assertThat(trainer.missingEntries()).isEqualTo(1);
    double noun = model.scoreLeaf(new int[0], model.symbol("n"), "dog");
    assertThat(Math.exp(noun + model.scoreEntry("dog")) + Math.exp(noun + model.scoreEntry("cur")))
        .isBetween(0.999, 1.001);
    assertThat(model.scoreEntry("dog")).isGreaterThan(model.scoreEntry("cur"));
    List<String> symbols = List.of("s", "np", "n", "v", "unknown");
    assertThat(
            symbols.stream()
                .mapToDouble(d -> Math.exp(score(model, List.of("s", "^"), "np", d)))
                .sum())
        .isBetween(0.999, 1.001);
    assertThat(score(model, List.of("^"), "s", "np", "v"))
        .isGreaterThan(score(model, List.of("^"), "s", "v", "np"));
    assertThat(score(model, List.of(), "unknown", "n"))
        .isLessThan(score(model, List.of(), "np", "v"));
  }
}
