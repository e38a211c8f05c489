package dev.wataru.app;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled pack, run through the real engine. */
class StarterPackTest {
  private static final Path PACK = TestData.project("packs/starter");

  @TempDir Path folder;

  private static List<MatchResult> find(String pattern, String file) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(PACK.resolve(file)))
        .results()
        .toList();
  }

  private static List<String> firstGroups(String pattern, String file) throws IOException {
    return find(pattern, file).stream().map(match -> match.group(1)).toList();
  }

  private static List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(PACK.resolve(file)).stream().map(row -> row.split("\t", -1)).toList();
  }

  private static List<JsonNode> answers(Path pack, Object... input) throws IOException {
    String out =
        new Invocation("translate", "--direct", "--format=jsonl", "--pack", pack, List.of(input))
            .out();
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
  }

  /** For each sentence, {@code source → translation}, or the reason why there is none. */
  private List<String> translate(Path pack, Stream<String> sentences) throws IOException {
    Path input = Files.write(Files.createTempFile(folder, "in", ".txt"), sentences.toList());
    return answers(pack, "--lines", input).stream()
        .map(
            answer ->
                answer.path("source").asText()
                    + " → "
                    + answer.path(isTranslated(answer) ? "text" : "reason").asText())
        .toList();
  }

  private static boolean isTranslated(JsonNode answer) {
    return answer.path("status").asText().equals("translated");
  }

  @Test
  void translatesTheRegressionCorpusExactly() throws IOException {
    List<String[]> corpus = rows("regression.tsv");
    assertThat(corpus).hasSizeGreaterThan(500);
    assertThat(translate(PACK, corpus.stream().map(row -> row[1])))
        .containsExactlyElementsOf(corpus.stream().map(row -> row[1] + " → " + row[2]).toList());
  }

  @Test
  void translatesAllOfTheSample() throws IOException {
    assertThat(answers(PACK, PACK.resolve("sample.txt")))
        .hasSizeGreaterThan(10)
        .allMatch(StarterPackTest::isTranslated);
  }

  @Test
  void theWordListHoldsExactlyTheSpellingsOfTheLexicon() throws IOException {
    List<String[]> words = rows("words.tsv");
    assertThat(words).hasSizeGreaterThan(600).allSatisfy(row -> assertThat(row).hasSize(5));
    assertThat(words.stream().skip(1).flatMap(row -> Stream.of((row[0] + " " + row[1]).split(" "))))
        .containsExactlyInAnyOrderElementsOf(
            firstGroups("STEM < \"([^\"]+)\" >", "japanese/lexicon.tdl"));
  }

  @Test
  void everyListedNounVerbAndAdjectiveTranslatesInASimpleSentence() throws IOException {
    Stream<String> sentences =
        rows("words.tsv").stream()
            .skip(1)
            .flatMap(
                row ->
                    switch (row[3]) {
                      case "noun", "i-adjective", "na-adjective" -> Stream.of(row[0] + "ですか。");
                      case "verb (godan)", "verb (ichidan)", "verb (suru)" ->
                          Stream.of(row[0] + "でしょう。");
                      default -> Stream.empty();
                    });
    assertThat(translate(PACK, sentences))
        .hasSizeGreaterThan(600)
        .allMatch(line -> line.matches(".* → [A-Z][ -~]*[.?]"));
  }

  @Test
  void anUnknownNounIsNamedAndNotGuessed() throws IOException {
    assertThat(translate(PACK, Stream.of("顕微鏡を買いました。")))
        .singleElement()
        .asString()
        .matches(".* → .*顕微鏡.*");
  }

  @Test
  void aSentenceThatTheGrammarLosesIsAnsweredWordByWord() throws IOException {
    Path input = Files.writeString(folder.resolve("in.txt"), "母は子供に野菜を食べさせなかった。");
    JsonNode answer = answers(PACK, input).get(0);
    assertThat(answer.path("text").asText()).isEqualTo("Mother child vegetable eat not.");
    assertThat(answer.path("status").asText()).isEqualTo("partial");
    assertThat(answer.path("reason").asText())
        .startsWith("translated word by word")
        .contains("(mrs: ");
  }

  @Test
  void theTutorialsAdditionsDoWhatItSays() throws IOException {
    Path copy = folder.resolve("starter");
    try (Stream<Path> files = Files.walk(PACK)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(PACK.relativize(file)));
      }
    }
    for (MatchResult addition : find("(?s)<!-- (\\S+) -->\\R```tdl\\R(.*?)```", "README.md")) {
      Files.writeString(copy.resolve(addition.group(1)), addition.group(2), APPEND);
    }
    List<String> promised = firstGroups("(?m)^> (.* → .*)$", "README.md");
    List<String> sources = promised.stream().map(line -> line.split(" → ", -1)[0]).toList();

    assertThat(translate(PACK, sources.stream())).hasSize(3).doesNotContainAnyElementsOf(promised);
    assertThat(translate(copy, sources.stream())).isEqualTo(promised);
  }
}
