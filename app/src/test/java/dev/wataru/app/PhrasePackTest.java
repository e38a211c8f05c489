package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The starter grammars with a phrase engine, trained on most of their regression corpus. */
class PhrasePackTest {
  @TempDir static Path folder;

  @BeforeAll
  static void build() throws IOException {
    Path starter = TestData.project("packs/starter");
    Path recipe = folder.resolve("recipe");
    try (var files = Files.walk(starter)) {
      for (Path file : files.toList()) {
        Files.copy(file, recipe.resolve(starter.relativize(file)));
      }
    }
    List<String> rows = Files.readAllLines(starter.resolve("regression.tsv"));
    Files.write(recipe.resolve("pairs.tsv"), rows.subList(0, 900));
    Files.writeString(
        recipe.resolve("pack.toml"),
        Files.readString(starter.resolve("pack.toml"))
                .replace("\"gloss\"]", "\"phrase\"]")
                .replaceFirst(
                    "\\[direction.gloss](\\R.+)+", "[direction.phrase]\nbitext = \"pairs.tsv\"")
            + """
            source.question = ["SF", "ques"]

            [direction.ranked]
            weights.mrs = 100
            weights.phrase.score = 1
            """);
    assertThat(new Invocation("pack", "build", recipe, "--out", folder.resolve("pack")).exit())
        .isZero();
  }

  private static String translate(String text, Object... options) throws IOException {
    Path input = Files.writeString(folder.resolve("in.txt"), text);
    return new Invocation(
            "translate", "--lines", "--pack", folder.resolve("pack"), List.of(options), input)
        .out();
  }

  @Test
  void thePhraseEngineAnswersWhatTheGrammarLosesAndKafkaAgrees() throws IOException {
    String text = "犬が走る。\n母は本を、を読みました。\n";
    String direct = translate(text, "--direct", "--format=jsonl");
    List<JsonNode> answers =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(direct).readAll();
    assertThat(answers.get(0).path("engine").asText()).isEqualTo("mrs");
    assertThat(answers.get(1).path("engine").asText()).isIn("phrase", "memory");
    assertThat(answers.get(1).path("text").asText()).contains("mother", "book");
    assertThat(translate(text, "--format=jsonl")).isEqualTo(direct);
  }

  @Test
  void enginesAssessEachOtherOnlyWhereTheyCompete() throws IOException {
    String text = "私は本を読みました。";
    assertThat(translate(text, "--direct", "--explain"))
        .containsPattern("mrs 1.00.*phrase.lm")
        .containsPattern("agreement.bleu.*mrs.accepted.*mrs.participants-kept [12]")
        .contains("mrs.rejected");
    assertThat(translate(text, "--direct", "--explain", "--engine=mrs")).doesNotContain("phrase.");
    assertThat(translate(text, "--direct", "--explain", "--engine=phrase")).doesNotContain("mrs");
  }

  @Test
  void writesItsTablesForMoses() throws IOException {
    Path out = folder.resolve("tables");
    assertThat(new Invocation("pack", "tables", folder.resolve("pack"), "--out", out).exit())
        .isZero();
    assertThat(Files.readString(out.resolve("phrase-table"))).contains("\n本 ||| book ||| ");
    assertThat(new Invocation("pack", "tables", folder.resolve("pack"), "--out", out).err())
        .contains("exists");
  }
}
