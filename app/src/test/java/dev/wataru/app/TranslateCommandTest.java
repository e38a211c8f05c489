package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranslateCommandTest {
  /** Every fault that the toy engine knows, between sentences that are translated. */
  static final String MIXED = "　犬走。猫寝。\n\n鯨寝。半。爆。深。\n永。巨。黙。山。" + "鳥".repeat(41) + "。鳥寝。\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "in", ".txt"), text);
  }

  private Invocation direct(String text, Object... options) throws IOException {
    return new Invocation(
        "translate", "--direct", "--pack", TestCluster.TOY, file(text), List.of(options));
  }

  private List<JsonNode> answers(String text, Object... options) throws IOException {
    String out =
        direct(text, Stream.concat(Stream.of("--format=jsonl"), Stream.of(options)).toArray())
            .out();
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
  }

  @Test
  void keepsParagraphsAndLineBreaksAcrossPieces() throws IOException {
    Invocation run = direct("\n　犬走。猫寝。\n鳥\n\n".repeat(7) + "猫。".repeat(20));
    assertThat(run.out())
        .isEqualTo("\n　dog runs. cat sleeps.\nbird.\n\n".repeat(7) + "cat. ".repeat(19) + "cat.\n");
    assertThat(run.err()).doesNotContain("sentences:");
  }

  @Test
  void everySentenceGetsOneAnswerThatSaysWhy() throws IOException {
    assertThat(answers(MIXED))
        .map(
            a ->
                Stream.of("status", "engine", "stage", "reason")
                    .map(a::path)
                    .map(f -> f.asText(""))
                    .collect(Collectors.joining(" "))
                    .strip())
        .containsExactly(
            "translated toy",
            "translated toy",
            "translated toy-fallback",
            "partial toy  a word is halved",
            "untranslated toy-fallback parse the engine failed: java.lang.IllegalStateException: a bug",
            "untranslated toy-fallback parse the engine failed: java.lang.StackOverflowError",
            "untranslated toy-fallback parse the budget of 1000 work units is spent",
            "untranslated toy-fallback parse a candidate is over the limit of 1048576 bytes",
            "untranslated toy-fallback transfer no rule for 黙",
            "untranslated toy-fallback transfer no rule for 山",
            "untranslated  split the sentence has 42 characters, over the limit of 40",
            "translated toy");
  }

  @Test
  void anUntranslatedSentenceKeepsItsSource() throws IOException {
    Invocation run = direct("犬。山。");
    assertThat(run.out()).isEqualTo("dog. 山。\n");
    assertThat(run.err()).contains("2 sentences: 1 translated, 1 untranslated");
  }

  @Test
  void aSpentBudgetIsRepeatableAndAnOverflowIsNot() throws IOException {
    assertThat(answers("犬。永。深。"))
        .map(a -> a.get("cut") + " " + a.get("repeatable"))
        .containsExactly("false true", "true true", "true false");
  }

  @Test
  void theEmbeddedBrokerGivesWhatDirectGives() throws IOException {
    List<Object> options =
        List.of("--pack", TestCluster.TOY, "--explain", "--format=jsonl", file(MIXED.repeat(3)));
    assertThat(new Invocation("translate", options).out())
        .hasLineCount(36)
        .isEqualTo(new Invocation("translate", "--direct", options).out());
  }

  @Test
  void theBundledSampleIsTranslatedWholeThroughTheEmbeddedBroker() throws IOException {
    Path starter = TestData.project("packs/starter");
    Path sample = starter.resolve("sample.txt");
    var run = new Invocation("translate", "--pack", starter, sample);
    assertThat(run.out())
        .hasLineCount(Files.readAllLines(sample).size())
        .matches("\\p{ASCII}+")
        .isEqualTo(new Invocation("translate", "--direct", "--pack", starter, sample).out());
    assertThat(run.err()).doesNotContain("untranslated", "partial");
  }

  @Test
  void theOracleChoosesAmongAllEnginesByTheReference() throws IOException {
    Path references = file("hound runs.\nrests.\ndog.\n");
    assertThat(direct("犬走。寝。犬。", "--select=oracle", "--reference", references).out())
        .isEqualTo("hound runs. rests. dog.\n");
    assertThat(direct("犬走。", "--select=oracle", "--reference", references).err())
        .contains(references + ": has 3 references for 1 sentences");
  }

  @Test
  void oneEngineCanBeChosen() throws IOException {
    assertThat(direct("寝。", "--engine=toy-fallback").out()).isEqualTo("rests.\n");
    assertThat(answers("黙。", "--engine=toy").get(0).get("stage").asText()).isEqualTo("realize");
  }

  @Test
  void explainsTheParseTheRulesAndTheRivalsOrTheLoss() throws IOException {
    assertThat(direct("犬走。山。", "--explain", "--engine=toy").out())
        .containsSubsequence(
            "犬走。\n  => dog runs.\n  translated by toy\n  parse (toy): 1 candidate\n",
            "犬<0:1>",
            "chosen 0.0 (length 2.00)\n      rule 犬: dog\n      rule 走: runs\n",
            "rival 0.1 (length 2.00): hound runs\n",
            "rival 0.1.0 (length 0.00): hound runs.\n",
            "山。\n  untranslated: lost in transfer: no rule for 山\n",
            "dead end 0: no rule for 山");
  }

  @Test
  void anEmptyFileIsAnsweredWithItsReason() throws IOException {
    Invocation run = direct("");
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(".txt: the document is empty");
  }

  @Test
  void aLineOverTheDocumentLimitIsKeptAndTheRestGoesOn() throws IOException {
    Invocation run = direct("犬".repeat(1_400_000) + "\n猫。\n");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("1 translated, 1 untranslated", "over the limit of 4000000");
  }

  @Test
  void readsFilesWithAByteOrderMarkAndWindowsLineEndings() throws IOException {
    assertThat(direct("\uFEFF犬。\r\n猫。\r\n").out()).isEqualTo("dog.\ncat.\n");
  }

  @Test
  void aBrokenPackIsRefusedWithFileLineAndCause() throws IOException {
    for (String name : List.of("pack.toml", "rare.txt")) {
      Files.copy(TestCluster.TOY.resolve(name), folder.resolve(name));
    }
    Files.writeString(folder.resolve("words.txt"), "犬 dog\n猫\n");
    var run = new Invocation("translate", "--pack", folder, file("犬。"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).endsWith("words.txt:2: a line is two words\n");
  }

  @Test
  void mistakesGetOneLineAndAnExitCode() throws IOException {
    record Mistake(int exit, String message, Object... options) {}
    for (Mistake mistake :
        List.of(
            new Mistake(1, "no-such.txt: no such file", "no-such.txt"),
            new Mistake(1, "does not translate to fr; it has ja>en", "--to=fr"),
            new Mistake(1, "has no engine mt; it has toy, toy-fallback", "--engine=mt"),
            new Mistake(2, "--select oracle and --reference go together", "--select=oracle"),
            new Mistake(2, "'0' is not a number from 1", "--threads=0"),
            new Mistake(2, "--direct uses no cluster", "--bootstrap-server=127.0.0.1:1"))) {
      Invocation run = direct("犬。", mistake.options);
      assertThat(run.err()).contains(mistake.message).doesNotContain("\tat ");
      assertThat(run.exit()).isEqualTo(mistake.exit);
    }
  }
}
