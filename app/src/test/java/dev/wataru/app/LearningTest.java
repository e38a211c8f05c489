package dev.wataru.app;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Learns the transfer lexicon of the starter grammars, from their own regression sentences. */
class LearningTest {
  private static final Path RECIPE = TestData.project("examples/learning");

  /** None of these is in the bitext. The last has a word that only the dictionary knows. */
  private static final Map<String, String> UNSEEN = new LinkedHashMap<>();

  static {
    UNSEEN.put("先生は古い手紙を読みました。", "The teacher read an old letter.");
    UNSEEN.put("彼は赤い椅子を買いませんでした。", "He didn't buy a red chair.");
    UNSEEN.put("猫は狐を見ました。", "The cat saw a fox.");
  }

  @TempDir Path folder;

  private static String run(Object... parts) {
    Invocation command = new Invocation(parts);
    assertThat(command.exit()).as(command.err()).isZero();
    return command.out();
  }

  private String translate(Path pack, String... options) throws IOException {
    Path input = Files.write(folder.resolve("in.txt"), UNSEEN.keySet());
    return new Invocation(
            Stream.concat(
                    Stream.of("translate", "--direct", "--lines", "--pack", pack, input),
                    Stream.of(options))
                .toArray())
        .out();
  }

  /** A copy of the recipe with more settings in place of some. */
  private Path changed(String pattern, String settings) throws IOException {
    Path copy = Files.createTempDirectory(folder, "recipe");
    for (String name : List.of("pack.toml", "pronouns.mtr", "templates.txt", "words.edict")) {
      String text =
          Files.readString(RECIPE.resolve(name))
              .replace("../../packs", TestData.project("packs").toString().replace('\\', '/'));
      Files.writeString(copy.resolve(name), text.replaceFirst(pattern, settings));
    }
    return copy;
  }

  @Test
  void unseenSentencesTranslateOnlyOnceRulesAreLearned() throws IOException {
    assertThat(Files.readString(TestData.project("packs/starter/regression.tsv")))
        .doesNotContain(UNSEEN.keySet());
    Path pack = folder.resolve("pack");
    run("pack", "build", RECIPE, "--limit", 0, "--out", pack);
    assertThat(translate(pack, "--format=jsonl"))
        .contains("\"status\"")
        .doesNotContain("\"translated\"");

    run("pack", "build", RECIPE, "--out", pack);
    assertThat(translate(pack).lines()).containsExactlyElementsOf(UNSEEN.values());
    assertThat(translate(pack, "--explain"))
        .containsPattern("learned/_tegami_n--_letter_n.*lpa")
        .contains("dictionary");

    Path exported = folder.resolve("exported");
    run("pack", "export", pack, "--out", exported);
    assertThat(exported.resolve("learned-target-words.tdl"))
        .content()
        .contains("\"fox\"")
        .doesNotContain("\"pencil\"");
    Path kept = changed("learn.bitext = .*", "$0\nlearn.rules = \"learned.mtr\"");
    Files.writeString(
        kept.resolve("learned.mtr"),
        Files.readString(exported.resolve("learned.mtr"))
            .replace("\"_letter_n_rel\"", "\"_book_n_rel\""));
    assertThat(translate(kept)).startsWith("The teacher read an old book.");
  }

  @Test
  void rulesAreLearnedAgainOnlyIfTheirSourcesChange() throws IOException {
    Path recipe = changed("learn.bitext = .*", "$0\nlearn.parsed-pairs = 600");
    // The cache outlives a test run, and this makes the sources new to it.
    Files.writeString(recipe.resolve("templates.txt"), "; " + recipe + "\n", APPEND);
    assertThat(progress(recipe)).contains("Of 600 pairs", "Learned rules:");

    Files.writeString(recipe.resolve("pack.toml"), "target.additions = [\"more.tdl\"]\n", APPEND);
    Files.writeString(recipe.resolve("more.tdl"), "semantic-interface-top-type := top.\n");
    assertThat(progress(recipe)).contains("Learned rules:");
    String learned = translate(recipe);

    Files.writeString(recipe.resolve("pack.toml"), "transfer.enough = 9\n", APPEND);
    assertThat(progress(recipe)).contains("an earlier build").doesNotContain("Learned rules:");
    assertThat(translate(recipe)).contains("fox").isEqualTo(learned);

    Path dictionary = recipe.resolve("words.edict");
    Files.writeString(dictionary, Files.readString(dictionary).replace("fox", "vixen"));
    assertThat(translate(recipe)).contains("vixen");
  }

  private static String progress(Path recipe) {
    Invocation command = new Invocation("pack", "build", recipe);
    assertThat(command.exit()).as(command.err()).isZero();
    return command.err();
  }

  @Test
  void eachMethodAloneLearnsTheCommonWords() throws IOException {
    for (String method :
        List.of(
            "[\"sga\"]",
            "[\"lpa\"]\nlearn.aligner = \"sampling\"",
            "[\"templates\"]",
            "[\"phrases\"]\nlearn.cleaning = 40")) {
      assertThat(translate(changed("learn.methods = .*", "learn.methods = " + method)))
          .as(method)
          .startsWith("The teacher read an old letter.");
    }
  }
}
