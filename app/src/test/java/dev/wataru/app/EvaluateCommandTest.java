package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Translated twice, partial, and lost at split, parse, transfer and realize. */
  private static final String CORPUS =
      """
      a\t犬 走 猫 寝\thound runs cat sleeps.
      b\t鳥 走 猫 寝\tbird runs cat sleeps.
      c\t半 猫\thalf a cat.
      d\t%s\tcats.
      e\t永\tforever.
      f\t馬\thorse.
      g\t黙\tsilence.
      """
          .formatted("猫".repeat(41));

  @TempDir static Path folder;

  private record Run(int code, String out, String err) {
    JsonNode json() throws IOException {
      assertThat(code).as(err).isZero();
      return JSON.readTree(out);
    }
  }

  private static Run wataru(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Run(code, out.toString(), err.toString());
  }

  private static Run evaluate(String corpus, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("corpus.tsv"), corpus);
    return wataru(
        Stream.concat(
                Stream.of("evaluate", file, "--pack", folder.resolve("pack")), Stream.of(options))
            .toArray());
  }

  @BeforeAll
  static void buildPack() {
    Run build =
        wataru(
            "pack",
            "build",
            TestData.project("app/src/test/resources/toy"),
            "--out",
            folder.resolve("pack"));
    assertThat(build.code()).as(build.err()).isZero();
  }

  @Test
  void writesAPageWithTheFunnelLengthsAndWorstSentences() throws IOException {
    Path page = folder.resolve("report.html");
    String corpus = CORPUS + "h\t猫\t<script>one two three four five\n";
    assertThat(evaluate(corpus, "--direct", "--report", page).code()).isZero();
    assertThat(Files.readString(page))
        .containsSubsequence(
            "given<td class=n>8",
            "passed parse<td class=n>6",
            "translated whole<td class=n>3",
            "1 to 4<td class=n>7",
            "5 to 8<td class=n>1",
            "<td>h<td><div>猫</div><div>&lt;script&gt;",
            "<td>a<td>",
            "<td>b<td>",
            "not translated whole",
            "<td>f<td>")
        .doesNotContain("<script");
    assertThat(evaluate(corpus, "--report", folder.resolve("corpus.tsv")).err())
        .contains("--report would overwrite");
  }

  @Test
  void coverageIsCountedByStageAndKafkaGivesTheSameReport() throws IOException {
    JsonNode report = evaluate(CORPUS, "--direct", "--engine=toy", "--format=json").json();
    assertThat(report.get("coverage")).hasToString("{\"parse\":5,\"transfer\":4,\"realize\":3}");
    assertThat(report.get("status"))
        .hasToString("{\"translated\":2,\"partial\":1,\"untranslated\":4}");
    assertThat(report.get("cut").asInt()).isOne();
    assertThat(evaluate(CORPUS, "--engine=toy", "--format=json").json()).isEqualTo(report);
  }

  @Test
  void theTextReportGivesSharesOfAllAndOfEachStagesInput() throws IOException {
    assertThat(evaluate(CORPUS, "--direct", "--engine=toy").out())
        .containsPattern("pack +toy")
        .containsPattern("1  transfer: no rule for 馬")
        .containsPattern("transfer +4 +57.1% +80.0%");
  }

  @Test
  void oracleSelectionUsesTheReferences() throws IOException {
    assertThat(
            evaluate(CORPUS, "--direct", "--limit=2", "--format=json")
                .json()
                .get("bleu")
                .asDouble())
        .isLessThan(90);
    assertThat(
            evaluate(CORPUS, "--direct", "--limit=2", "--format=json", "--select=oracle")
                .json()
                .get("bleu")
                .asDouble())
        .isEqualTo(100);
  }

  @Test
  void eachChosenRowIsWrittenWithItsOwnScores() throws IOException {
    Path rows = folder.resolve("rows.jsonl");
    Path ids = Files.writeString(folder.resolve("ids"), "a\r\nc\r\nd\r\ne\r\n");
    evaluate(
        "id\tja\ten\n\n" + CORPUS,
        "--direct",
        "--strip-spaces",
        "--limit=6",
        "--exclude",
        ids,
        "--output",
        rows);
    List<String> lines = Files.readAllLines(rows);
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).contains("\"source\":\"鳥走猫寝\"", "\"bleu\":100.0");
    assertThat(lines.get(1)).contains("\"id\":\"f\"", "\"stage\":\"transfer\"", "no rule for 馬");
  }

  @Test
  void anotherSystemsOutputGetsSacreBleusScores() throws IOException {
    Path vectors = TestData.require("vectors/metrics");
    List<String> references = Files.readAllLines(vectors.resolve("reference.txt"));
    String corpus =
        IntStream.range(0, references.size())
            .mapToObj(i -> i + "\t-\t" + references.get(i))
            .collect(Collectors.joining("\n"));
    JsonNode expected =
        JSON.readTree(vectors.resolve("expected.json").toFile()).at("/corpus/system-a");
    JsonNode cased =
        evaluate(corpus, "--format=json", "--hypotheses", vectors.resolve("system-a.txt")).json();
    JsonNode lower =
        evaluate(
                corpus,
                "--format=json",
                "--lowercase",
                "--hypotheses",
                vectors.resolve("system-a.txt"))
            .json();
    assertThat(cased.get("bleu").asDouble())
        .isCloseTo(expected.at("/bleu.13a.cased/score").asDouble(), within(1e-9));
    assertThat(cased.get("chrf").asDouble())
        .isCloseTo(expected.get("chrf2").asDouble(), within(1e-9));
    assertThat(lower.get("bleu").asDouble())
        .isCloseTo(expected.at("/bleu.13a.lowercased/score").asDouble(), within(1e-9));
    assertThat(cased.at("/scores/all/nist").asDouble())
        .isCloseTo(expected.get("nist5.13a.cased").asDouble(), within(5e-5));
    JsonNode compared =
        evaluate(
                corpus,
                "--format=json",
                "--hypotheses",
                vectors.resolve("system-a.txt"),
                "--baseline",
                vectors.resolve("system-b.txt"))
            .json()
            .get("comparison");
    assertThat(compared.get("gain").asDouble()).isCloseTo(21.5419 - 14.1623, within(1e-3));
    assertThat(compared.get("p").asDouble()).isLessThan(0.01);
  }

  @Test
  void skippedRowsNeedNoLinesAndEqualSystemsDoNotDiffer() throws IOException {
    Path lines = Files.writeString(folder.resolve("two"), "bird runs cat sleeps.\nhalf a cat.\n");
    JsonNode report =
        evaluate(
                CORPUS,
                "--format=json",
                "--skip=1",
                "--limit=3",
                "--hypotheses",
                lines,
                "--baseline",
                lines)
            .json();
    assertThat(report.get("bleu").asDouble()).isEqualTo(100);
    assertThat(report.at("/comparison/p").asDouble()).isOne();
  }

  @Test
  void aBadCorpusIsRefusedBeforeAnyWork() throws IOException {
    assertThat(evaluate("1\ta\tb\n2,c,d").err()).contains("corpus.tsv:2: the source is missing");
    assertThat(evaluate("1\ta\tb\n1\tc\td").err())
        .contains("corpus.tsv:2: the id 1 was used on line 1");
    assertThat(evaluate("1\ta\t ").err()).contains("corpus.tsv:1: the reference is missing");
    assertThat(evaluate("\n").err()).contains("has no rows");
    assertThat(
            evaluate(CORPUS, "--hypotheses", Files.writeString(folder.resolve("short"), "x\n"))
                .err())
        .contains("has 1 lines for 7 rows");
    assertThat(evaluate(CORPUS, "--output", folder.resolve("corpus.tsv")).err())
        .contains("would overwrite");
    assertThat(folder.resolve("corpus.tsv"))
        .usingCharset(StandardCharsets.UTF_8)
        .hasContent(CORPUS);
  }
}
