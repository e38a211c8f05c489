package dev.wataru.lab.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.api.metrics.Bleu;
import dev.wataru.api.metrics.Tokenizer;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static double meteor(String system, UnaryOperator<String> stemmer) throws IOException {
    Path vectors = TestData.require("vectors/metrics");
    List<String> references = Files.readAllLines(vectors.resolve("reference.txt"));
    List<String> lines = Files.readAllLines(vectors.resolve(system + ".txt"));
    Meteor meteor = new Meteor(Tokenizer.MTEVAL_13A, stemmer);
    for (int i = 0; i < lines.size(); i++) {
      meteor.add(lines.get(i), List.of(references.get(i)));
    }
    return meteor.score() / 100;
  }

  @Test
  void meteorAgreesWithTheReferenceProgram() throws IOException {
    JsonNode expected =
        new ObjectMapper().readTree(TestData.require("vectors/metrics/expected.json").toFile());
    for (String system : List.of("system-a", "system-b")) {
      JsonNode scores = expected.get("corpus").get(system);
      double exact = scores.at("/meteor.exact/score").asDouble();
      assertThat(meteor(system, word -> word)).isCloseTo(exact, within(5e-4));
      assertThat(meteor(system, Meteor.englishStems()))
          .isBetween(exact + 0.005, scores.at("/meteor.exact+stem+synonym/score").asDouble());
    }
  }

  @Test
  void nevaIsTheMeanPrecisionOfTheOrdersThatThereAre() {
    assertThat(new Bleu().add("a b x", List.of("a b c")).neva())
        .isCloseTo(100 * (2.0 / 3 + 1.0 / 2 + 0) / 3, within(1e-9));
    assertThat(new Bleu().add("", List.of("a")).neva()).isZero();
  }

  @Test
  void lossesAreSortedByStageAndCauseAndBlamePredicates() {
    Losses losses = new Losses();
    losses.add(
        lost(
            Outcome.Stage.TRANSFER,
            "no rule translates _a_n, _b_n; the target grammar lacks _c_n"));
    losses.add(
        new Outcome(
            "x", Outcome.Status.PARTIAL, "mrs", null, "no rule translates _b_n", false, null));
    losses.add(lost(Outcome.Stage.PARSE, "no parse covers the whole sentence"));
    assertThat(losses.causes())
        .containsExactly(
            new Losses.Count(List.of("transfer", "no rule"), 2),
            new Losses.Count(List.of("parse", "no parse"), 1));
    assertThat(losses.culprits())
        .containsExactly(
            new Losses.Count(List.of("_b_n", "no rule"), 2),
            new Losses.Count(List.of("_a_n", "no rule"), 1),
            new Losses.Count(List.of("_c_n", "unknown to the target"), 1));
  }

  private static Outcome lost(Outcome.Stage stage, String reason) {
    return new Outcome("x", Outcome.Status.UNTRANSLATED, "mrs", stage, reason, false, 0.0);
  }

  @Test
  void theMostConfidentQuarterIsScoredApart() throws IOException {
    Evaluation evaluation = new Evaluation(Tokenizer.MTEVAL_13A, false);
    Item item = new Item("1", "s", List.of("a b c d"));
    for (double confidence : List.of(0.2, 0.9, 0.4, 0.1)) {
      String text = confidence > 0.5 ? "a b c d" : "e f g h";
      evaluation.add(
          item,
          new Outcome(text, Outcome.Status.TRANSLATED, "phrase", null, null, false, confidence));
    }
    JsonNode report = new ObjectMapper().readTree(evaluation.json(Map.of(), true));
    assertThat(report.at("/scores/confident/sentences").asInt()).isOne();
    assertThat(report.at("/scores/confident/bleu").asDouble()).isCloseTo(100, within(1e-9));
    evaluation.add(item, Outcome.external("a"));
    assertThat(evaluation.text(Map.of(), true)).doesNotContain("confident");
  }
}
