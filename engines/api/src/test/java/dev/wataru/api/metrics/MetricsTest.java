package dev.wataru.api.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Agreement with the scores that sacreBLEU gave. */
class MetricsTest {
  private static List<String> lines(String file) throws IOException {
    return Files.readAllLines(TestData.require("vectors/metrics/" + file));
  }

  private static JsonNode expected() throws IOException {
    return new ObjectMapper().readTree(TestData.require("vectors/metrics/expected.json").toFile());
  }

  @Test
  void tokensAreThoseOfMteval() throws IOException {
    assertThat(
            lines("reference.txt").stream()
                .map(line -> String.join(" ", Tokenizer.MTEVAL_13A.tokenize(line))))
        .containsExactlyElementsOf(lines("reference.13a.txt"));
  }

  @Test
  void numbersKeepTheirPunctuation() {
    assertThat(Tokenizer.MTEVAL_13A.tokenize("It's 1,000.5 (3-4) &amp; well-known."))
        .containsExactly("It's", "1,000.5", "(", "3", "-", "4", ")", "&", "well-known", ".");
  }

  @Test
  void corpusScoresAndCountsAgree() throws IOException {
    List<String> references = lines("reference.txt");
    for (String system : List.of("system-a", "system-b")) {
      List<String> hypotheses = lines(system + ".txt");
      Bleu cased = new Bleu();
      Bleu lowercased = new Bleu();
      Bleu whitespace = new Bleu(Tokenizer.WHITESPACE);
      Chrf chrf = new Chrf();
      for (int i = 0; i < references.size(); i++) {
        cased.add(hypotheses.get(i), List.of(references.get(i)));
        lowercased.add(
            hypotheses.get(i).toLowerCase(Locale.ROOT),
            List.of(references.get(i).toLowerCase(Locale.ROOT)));
        whitespace.add(hypotheses.get(i), List.of(references.get(i)));
        chrf.add(hypotheses.get(i), List.of(references.get(i)));
      }
      JsonNode wanted = expected().get("corpus").get(system);
      assertAgrees(cased, wanted.get("bleu.13a.cased"));
      assertAgrees(lowercased, wanted.get("bleu.13a.lowercased"));
      assertAgrees(whitespace, wanted.get("bleu.whitespace.cased.unsmoothed"));
      assertThat(chrf.score()).isCloseTo(wanted.get("chrf2").asDouble(), within(1e-9));
    }
  }

  private static void assertAgrees(Bleu bleu, JsonNode wanted) {
    assertThat(bleu.score()).isCloseTo(wanted.get("score").asDouble(), within(1e-9));
    assertThat(bleu.brevityPenalty())
        .isCloseTo(wanted.get("brevityPenalty").asDouble(), within(1e-12));
    assertThat(bleu.referenceLength()).isEqualTo(wanted.get("refLength").asLong());
    for (int i = 0; i < 4; i++) {
      assertThat(bleu.matches().get(i)).isEqualTo(wanted.get("matches").get(i).asLong());
      assertThat(bleu.totals().get(i)).isEqualTo(wanted.get("totals").get(i).asLong());
    }
  }

  @Test
  void sentenceScoresAgree() throws IOException {
    List<String> references = lines("reference.txt");
    List<String> hypotheses = lines("system-a.txt");
    List<String> rows = lines("system-a.sentence-scores.tsv");
    assertThat(rows).hasSize(501);
    for (int i = 0; i < 500; i++) {
      String[] fields = rows.get(i + 1).split("\t");
      assertThat(Bleu.sentence(hypotheses.get(i), references.get(i)))
          .isCloseTo(Double.parseDouble(fields[1]), within(1e-6));
      assertThat(Chrf.sentence(hypotheses.get(i), references.get(i)))
          .isCloseTo(Double.parseDouble(fields[2]), within(1e-6));
    }
  }

  @Test
  void publishedScoresWithSeveralReferencesAgree() throws IOException {
    assertThat(expected().get("published"))
        .hasSize(2)
        .allSatisfy(
            example -> {
              Bleu bleu = new Bleu();
              for (int i = 0; i < example.get("hypotheses").size(); i++) {
                List<String> references = new ArrayList<>();
                for (JsonNode set : example.get("referenceSets")) {
                  references.add(set.get(i).asText());
                }
                bleu.add(example.get("hypotheses").get(i).asText(), references);
              }
              assertThat(bleu.score())
                  .isCloseTo(
                      example.get("expected").get("bleu.13a.cased").asDouble(), within(1e-6));
            });
  }

  @Test
  void emptyTextScoresZeroAndAShortPerfectSentenceFull() {
    assertThat(
            List.of(
                Bleu.sentence("", "Go."),
                Bleu.sentence("Go.", ""),
                new Bleu().score(),
                Chrf.sentence("", ""),
                new Chrf().score()))
        .containsOnly(0.0);
    assertThat(List.of(Bleu.sentence("Go.", "Go."), Chrf.sentence("Go.", "Go.")))
        .containsOnly(100.0);
  }

  @Test
  void chrfTakesTheBestReference() {
    assertThat(new Chrf().add("A dog.", List.of("The cat.", "A dog.")).score()).isEqualTo(100);
  }
}
