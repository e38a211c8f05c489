package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The starter's Japanese grammar stands in Jacy's place, and a script in ACE's. */
class BenchCommandTest {
  /** It has no answer for the bird, and takes all else for the dog. */
  private static final String PEER =
      """
      #!/bin/sh
      cd "$(dirname "$0")"
      [ "$3" = -G ] && exit
      while read -r line; do
        echo "$line" >>asked
        case $line in *鳥*) ;; *) cat answer ;; esac
        printf '\\n\\n'
      done
      """;

  @TempDir static Path cache;
  @TempDir Path data;

  @BeforeEach
  void writeData() throws IOException {
    Path starter = TestData.project("packs/starter");
    try (Stream<Path> files = Files.walk(starter)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = starter.relativize(file).toString().replaceFirst("^japanese/", "jacy/");
        write("grammars/" + name, Files.readString(file));
      }
    }
    Path grammar = data.resolve("grammars/jacy/ace/config.tdl");
    List<String> readings =
        new Invocation(
                "parse",
                "-g",
                grammar,
                "--cache",
                cache,
                "--tokenizer",
                "ipadic",
                write("dog", "犬が走った"))
            .out()
            .lines()
            .filter(line -> line.startsWith("["))
            .toList();
    write("answer", String.join("\n", readings) + "\n");
    assertThat(write("peer", PEER).toFile().setExecutable(true)).isTrue();
    write("corpora/tanaka/dev.tsv", "1\t鳥 が 走っ た\t-\n2\t犬 が 走っ た\t-\n3\t猫 が 走っ た\t-\n4\t犬\t-\n");
    treebank("train", readings.get(0).split(" ;  ")[1]);
    treebank("tc-014", readings.get(0).split(" ;  ")[1]);
    write("grammars/jacy/replayable/tc-014.txt", "1\n2\n");
  }

  /** A profile that gives one tree to the dog and to the cat. */
  private void treebank(String name, String tree) throws IOException {
    String profile = "treebanks/jacy/" + name;
    write(
        profile + "/relations",
        "item:\n i-id\n i-input\nparse:\n parse-id\n i-id\n"
            + "preference:\n parse-id\n t-version\n result-id\nresult:\n parse-id\n result-id\n derivation\n mrs\n");
    write(profile + "/item", "1@犬 が 走っ た\n2@猫 が 走っ た\n");
    write(profile + "/parse", "1@1\n2@2\n");
    write(profile + "/preference", "1@1@0\n2@1@0\n");
    write(profile + "/result", "1@0@" + tree + "@\n2@0@" + tree + "@\n");
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(data.resolve(name).getParent());
    return Files.writeString(data.resolve(name), text);
  }

  private String bench(String measure, Object... options) {
    return new Invocation(
            "bench",
            measure,
            "jacy-parse",
            "--data",
            data,
            "--cache",
            cache,
            "--ace",
            data.resolve("peer"),
            List.of(options))
        .out();
  }

  @Test
  void goldTreesAreSoughtInTheForest() {
    assertThat(bench("gold")).contains("in the forest: 1 of 2 (50.0%); not in the forest: 1\n");
    assertThat(cache.resolve("failures/gold-jacy-parse-in-the-forest.txt"))
        .content()
        .startsWith("# tc-014/2 ");
  }

  @Test
  void rankingIsMeasuredWithAndWithoutPruning() {
    assertThat(bench("ranking"))
        .contains("exhaustive: 1 of 2 (50.0%); outranked: 1", "default: 1 of 2 (50.0%)");
  }

  @Test
  void agreementAsksThePeerOnlyOnce() throws IOException {
    for (int run = 0; run < 2; run++) {
      assertThat(bench("agreement", "--limit", 2))
          .contains("1 of 2 (50.0%); missing and extra: 1\n");
      assertThat(Files.readAllLines(data.resolve("asked")))
          .filteredOn(line -> line.contains("走っ"))
          .hasSize(3);
    }
  }

  @Test
  void aRaceChecksThatTheAnswersAgree() {
    assertThat(bench("speed", "--limit", 3))
        .containsPattern("ACE +2 +0 ")
        .containsPattern("default +3 +0 ")
        .contains("same best as ACE: 1 of ", "extra answer: 1");
  }
}
