package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.semantics.tsdb.Profile;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcessCommandTest {
  private static final Path JAPANESE = TestData.project("packs/starter/japanese/ace/config.tdl");
  private static final Path TRANSFER = TestData.project("packs/starter/transfer/ace/config.tdl");
  private static final Path ENGLISH = TestData.project("packs/starter/english/ace/config.tdl");
  private static final String SUITE = "犬 が 走っ た\n\n*が 犬 た\nq@\\q が 走っ た\n猫 が 魚 を 食べ た\n";

  @TempDir static Path cache;
  @TempDir Path folder;

  private Invocation process(String profile, Path grammar, Object... options) {
    return new Invocation(
        "process", folder.resolve(profile), "-g", grammar, "--cache", cache, List.of(options));
  }

  private Path parsed(String profile, String option) throws IOException {
    Path items = Files.write(folder.resolve("items.txt"), SUITE.getBytes("Shift_JIS"));
    process(profile, JAPANESE, "--source", items, option).out();
    return folder.resolve(profile);
  }

  private List<String> rows(String profile, String table, String... columns) {
    List<String> rows = new ArrayList<>();
    new Profile(folder.resolve(profile))
        .scan(table, List.of(columns), row -> rows.add(String.join("|", row)));
    return rows;
  }

  @Test
  void aListOfSentencesBecomesAProfileThatSaysWhyItemsFail() throws IOException {
    parsed("new", "-n=1");
    assertThat(rows("new", "item", "i-id", "i-wf", "i-input"))
        .containsExactly("1|1|犬 が 走っ た", "3|0|が 犬 た", "4|1|q@\\q が 走っ た", "5|1|猫 が 魚 を 食べ た");
    assertThat(rows("new", "parse", "i-id", "readings"))
        .containsExactly("1|1", "3|0", "4|0", "5|1");
    assertThat(rows("new", "parse", "error").get(2)).contains("q@\\q");
    assertThat(rows("new", "result", "derivation", "mrs").get(0))
        .matches("\\(\\S+ \\(1 .*\\|\\[ LTOP.*_inu_n.*");
    assertThat(rows("new", "run", "application", "items")).containsExactly("Wataru|4");
  }

  @Test
  void eachStageTakesTheProfileOfTheOneBefore() throws IOException {
    process("moved", TRANSFER, "-t", "--dialect", "logon", "-s", parsed("parsed", "-n=1")).out();
    process("said", ENGLISH, "-e", "--fidelity", "links", "-n", 1, "-s", folder.resolve("moved"))
        .out();
    assertThat(rows("said", "item", "i-id")).hasSize(4);
    assertThat(rows("said", "parse", "i-id")).containsExactly("1", "5");
    assertThat(rows("said", "result", "surface").get(0)).contains("dog ran");
  }

  @Test
  void aComparisonNamesWhatAChangeLostAndGained() throws IOException {
    Path old = parsed("old", "--threads=2");
    assertThat(process("same", JAPANESE, "-s", old, "--compare", old, "--check").out())
        .contains("2 of 3 (66.7%)")
        .endsWith("same: 4\n");
    Files.writeString(folder.resolve("own.rpp"), ": \n!^犬\tzzz\n!^q\\S+\t猫\n!魚\t犬\n");
    Path overlay = Files.writeString(folder.resolve("overlay.tdl"), "preprocessor := \"own.rpp\".");
    process("new", JAPANESE, "-s", old, "--overlay", overlay).out();
    List<Object> compare = List.of("process", folder.resolve("new"), "--compare", old);
    assertThat(new Invocation(compare).out())
        .containsPattern("lost +1  犬 が 走っ た\n +.*zzz")
        .containsPattern("other results +5 .*\n +\\d+ only old, 0 in both")
        .endsWith("same: 1; lost: 1; gained: 1; other results: 1\n");
    assertThat(new Invocation(compare, "--check").exit()).isOne();
  }

  @Test
  void aTreebankIsComparedByItsPreferredResultsAndNeverOverwritten() throws IOException {
    Path gold = parsed("gold", "-n=1");
    Files.writeString(
        gold.resolve("relations"),
        "preference:\n parse-id\n t-version\n result-id\n",
        StandardOpenOption.APPEND);
    Files.writeString(gold.resolve("preference"), "1@1@0\n4@1@0\n");
    String results = Files.readString(gold.resolve("result")).replace("_sakana_n", "_niku_n");
    Files.writeString(gold.resolve("result"), results);
    assertThat(process("new", JAPANESE, "-s", gold, "--compare", gold).out())
        .endsWith("same: 3; gold missing: 1\n");
    assertThat(rows("new", "preference", "parse-id")).isEmpty();
    assertThat(
            new Invocation(
                    "process", folder.resolve("new"), "--compare", gold, "--by", "derivation")
                .out())
        .endsWith("same: 4\n");
    assertThat(process("gold", JAPANESE, "--overwrite").err()).contains("is a treebank");
    assertThat(gold.resolve("result")).hasContent(results);
  }

  @Test
  void resultsAreReplacedOnlyOnRequestAndOnlyByAWholeRun() throws IOException {
    Path profile = parsed("old", "-n=1");
    String before = Files.readString(profile.resolve("result"));
    assertThat(process("old", JAPANESE).err()).contains("--overwrite");
    assertThat(process("old", folder.resolve("none.tdl"), "--overwrite").exit()).isOne();
    assertThat(profile.resolve("result")).hasContent(before);
    assertThat(profile).isDirectoryNotContaining("glob:**/.draft*");
    assertThat(process("old", JAPANESE, "--overwrite", "--yy").err()).contains("ERROR: item 1: YY");
    assertThat(rows("old", "parse", "readings")).containsOnly("-1");
    assertThat(rows("old", "item", "i-id")).hasSize(4);
    assertThat(process(".", JAPANESE, "-s", profile).err())
        .contains("neither a profile nor an empty folder");
  }
}
