package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.hpsg.words.Repp;
import dev.wataru.hpsg.words.Yy;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrammarCommandsTest {
  private static final Path JAPANESE = TestData.project("packs/starter/japanese/ace/config.tdl");
  private static final Path TRANSFER = TestData.project("packs/starter/transfer/ace/config.tdl");
  private static final Path ENGLISH = TestData.project("packs/starter/english/ace/config.tdl");

  @TempDir static Path cache;
  @TempDir Path folder;

  private Invocation run(String command, Path grammar, String input, Object... options)
      throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "input", ".txt"), input);
    return new Invocation(command, "--grammar", grammar, "--cache", cache, List.of(options), file);
  }

  private Invocation parse(String input, Object... options) throws IOException {
    return run("parse", JAPANESE, input, options);
  }

  private static List<String> headings(String output) {
    return output.lines().filter(line -> line.matches("(SENT|SKIP): .*")).toList();
  }

  @Test
  void eachCommandReadsWhatTheOneBeforeItPrints() throws IOException {
    String parses = parse("犬が走った。\n", "--tokenizer", "ipadic", "-n", 1).out();
    assertThat(parses).matches("SENT: 犬が走った。\n\\[ LTOP: .* ] ;  \\(1 .*\\)\n\n\n");
    Invocation transfer =
        run("transfer", TRANSFER, parses, "--dialect", "logon", "-n", 1, "--explain");
    assertThat(transfer.out()).contains("_dog_n").endsWith("]\n\n");
    assertThat(transfer.err()).contains("NOTE: result 1 by ", "NOTE: transferred 1 / 1 sentences");
    assertThat(run("generate", ENGLISH, transfer.out(), "--fidelity", "links").out())
        .contains("dog ran");
  }

  @Test
  void threadsKeepTheOrderAndEveryLineIsAnswered() throws IOException {
    String input = "犬 が 走っ た\n\nqqq が\n猫 が 魚 を 食べ た\n".repeat(30);
    String alone = parse(input).out();
    assertThat(parse(input, "--threads", 3).out()).isEqualTo(alone);
    assertThat(headings(alone)).hasSize(120).startsWith("SENT: 犬 が 走っ た", "SKIP: ", "SKIP: qqq が");
  }

  @Test
  void aMalformedLineIsNamedAndTheRestGoOn() throws IOException {
    String tokens = Yy.write(Repp.WHITESPACE.tokenize("犬 が 走っ た"));
    Invocation yy = parse("(1, 0\n" + tokens + "\n", "--yy");
    assertThat(yy.exit()).isOne();
    assertThat(yy.err()).contains(".txt:1: YY input, column 1", "parsed 1 / 2");
    Invocation generate = run("generate", ENGLISH, "\n[ RELS: <\n");
    assertThat(generate.exit()).isOne();
    assertThat(generate.err()).contains("ERROR: ", ".txt:2: ");
  }

  @Test
  void aSentenceOverTheLimitSaysSo() throws IOException {
    Invocation parse = parse("犬 ".repeat(600) + "\n犬 が 走っ た\n");
    assertThat(headings(parse.out())).hasSize(2).endsWith("SENT: 犬 が 走っ た");
    assertThat(parse.err()).contains(".txt:1: cut short: the sentence has more than 500 tokens");
  }

  @Test
  void anImageIsReusedUntilASourceChangesOrItIsDamaged() throws IOException {
    Path overlay =
        Files.writeString(folder.resolve("overlay.tdl"), "preprocessor := \"own.rpp\".\n");
    Files.writeString(folder.resolve("own.rpp"), ": \n");
    String input = "ワン が 走っ た\n";
    assertThat(parse(input, "--overlay", overlay).err()).contains("compiling", "parsed 0 / 1");
    assertThat(parse(input, "--overlay", overlay).err()).doesNotContain("compiling");
    Files.writeString(folder.resolve("own.rpp"), ": \n!ワン\t犬\n");
    assertThat(parse(input, "--overlay", overlay).err()).contains("has changed", "parsed 1 / 1");
    try (Stream<Path> files = Files.walk(cache)) {
      for (Path image : files.filter(file -> file.toString().endsWith(".image")).toList()) {
        Files.delete(image);
        Files.writeString(image, "junk");
      }
    }
    assertThat(parse(input, "--overlay", overlay).err()).contains("damaged", "parsed 1 / 1");
  }

  @Test
  void aBrokenGrammarIsRefusedWithItsPlace() throws IOException {
    Path overlay =
        Files.writeString(
            folder.resolve("overlay.tdl"), ":begin :type.\n:include \"bad\".\n:end :type.\n");
    Files.writeString(folder.resolve("bad.tdl"), "\nodd := no-such-type.\n");
    Invocation parse = parse("犬\n", "--overlay", overlay);
    assertThat(parse.exit()).isOne();
    assertThat(parse.err()).contains("bad.tdl:2", "no-such-type");
  }

  @Test
  void aPacksGrammarsComeWithTheirTokenizerAndModels() throws IOException {
    Path pack = TestData.project("packs/starter");
    Path japanese = Files.writeString(folder.resolve("ja.txt"), "犬が走った。\n");
    Path english = Files.writeString(folder.resolve("en.txt"), "The dog ran.\n");
    assertThat(new Invocation("parse", "--pack", pack, japanese).out())
        .isEqualTo(parse("犬が走った。\n", "--tokenizer", "ipadic").out());
    assertThat(new Invocation("parse", "--pack", pack, "--side", "target", english).out())
        .contains("_dog_n");
    assertThat(parse("犬\n", "--pack", pack).err()).contains("either --grammar CONFIG or --pack");
  }

  @Test
  void aTrainedNgramModelChoosesTheWordingAsAFolderAndAsArpa() throws IOException {
    String mrs = run("parse", ENGLISH, "The dog ran.\n", "-n", 1, "-T").out();
    List<String> all =
        run("generate", ENGLISH, mrs, "--fidelity", "any").out().strip().lines().toList();
    String last = all.get(all.size() - 1);
    assertThat(last).isNotEqualTo(all.get(0));
    Path text = Files.writeString(folder.resolve("text.txt"), last + "\n");
    Path models = folder.resolve("models");
    assertThat(new Invocation("train", "--text", text, "--arpa", "--out", models).exit()).isZero();
    for (Path model : List.of(models, models.resolve("ngrams.arpa"))) {
      assertThat(run("generate", ENGLISH, mrs, "--fidelity", "any", "--model", model).out())
          .startsWith(last + "\n");
    }
  }

  @Test
  void aSentenceWithoutAParseIsBlamed() throws IOException {
    assertThat(run("parse", ENGLISH, "The dogs runs.\n").err())
        .contains("near miss: the rule subject-verb cannot join");
  }
}
