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

  /** A data folder in which the starter's Japanese grammar stands in Jacy's place. */
  private Path data() throws IOException {
    Path starter = TestData.project("packs/starter");
    try (Stream<Path> files = Files.walk(starter)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        write(
            "grammars/" + starter.relativize(file).toString().replaceFirst("^japanese/", "jacy/"),
            Files.readString(file));
      }
    }
    return folder;
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private List<String> readings(String sentence) throws IOException {
    return parse(sentence, "--tokenizer", "ipadic")
        .out()
        .lines()
        .filter(line -> line.startsWith("["))
        .toList();
  }

  @Test
  void benchCountsGoldTreesThatAreInTheForest() throws IOException {
    String tree = readings("犬が走った").get(0).split(" ;  ")[1];
    write(
        "treebanks/jacy/p/relations",
        "item:\n i-id\n i-input\nparse:\n parse-id\n i-id\n"
            + "preference:\n parse-id\n t-version\n result-id\nresult:\n parse-id\n result-id\n derivation\n mrs\n");
    write("treebanks/jacy/p/item", "1@犬 が 走っ た\n2@猫 が 走っ た\n");
    write("treebanks/jacy/p/parse", "1@1\n2@2\n");
    write("treebanks/jacy/p/preference", "1@1@0\n2@1@0\n");
    write("treebanks/jacy/p/result", "1@0@" + tree + "@\n2@0@" + tree + "@\n");
    write("grammars/jacy/replayable/p.txt", "1\n2\n");
    assertThat(
            new Invocation("bench", "gold", "jacy-parse", "--data", data(), "--cache", cache).out())
        .isEqualTo("gold jacy-parse: 1 of 2 (50.0%); not in the forest: 1\n");
    assertThat(cache.resolve("failures/gold-jacy-parse.txt")).content().startsWith("# p/2 ");
  }

  @Test
  void benchComparesWithThePeerAndAsksItOnlyOnce() throws IOException {
    write("corpora/tanaka/dev.tsv", "1\t鳥 が 走っ た\t-\n2\t犬 が 走っ た\t-\n3\t猫 が 走っ た\t-\n4\t犬\t-\n");
    write("answer", String.join("\n", readings("犬が走った")) + "\n");
    // A peer that has no answer for the bird, and takes all else for the dog.
    Path peer =
        write(
            "peer",
            "#!/bin/sh\ncd \"$(dirname \"$0\")\"\necho >>calls\n[ \"$3\" = -G ] || grep -q 鳥 || cat answer\n");
    assertThat(peer.toFile().setExecutable(true)).isTrue();
    List<Object> command =
        List.of(
            "bench",
            "agreement",
            "jacy-parse",
            "--limit",
            2,
            "--ace",
            peer,
            "--data",
            data(),
            "--cache",
            cache);
    for (int run = 0; run < 2; run++) {
      assertThat(new Invocation(command).out())
          .isEqualTo("agreement jacy-parse: 1 of 2 (50.0%); missing and extra: 1\n");
      assertThat(Files.readAllLines(folder.resolve("calls"))).hasSize(4);
    }
  }
}
