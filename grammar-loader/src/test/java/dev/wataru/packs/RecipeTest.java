package dev.wataru.packs;

import static dev.wataru.packs.Samples.QUIET;
import static dev.wataru.packs.Samples.TOML;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Table;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
  @TempDir Path temp;

  private CompiledPack build(String toml) throws IOException {
    return Samples.build(Samples.recipe(temp.resolve("recipe"), toml), temp.resolve("out"));
  }

  @Test
  void engineGetsBackItsSettingsFilesAndRulesInOrder() throws IOException {
    build(
        TOML
            + "beam.width = 7\nbefore.\"a.mtr\" = [\"x\\\"\\\\\\n\", \"𠮷\"]\n[budget]\nparse = 9\n");
    Pack pack = CompiledPack.read(temp.resolve("out")).open();
    assertThat(Samples.model(pack)).hasContent("model");
    assertThat(Samples.rules(pack, "犬")).containsExactly("dog", "hound");
    assertThat(Samples.rules(pack, RuleStore.UNANCHORED)).containsExactly("always");
    assertThat(Samples.rules(pack, "鳥")).isEmpty();
    assertThat(Samples.engine(pack).settings().values())
        .containsEntry("beam.width", List.of("7"))
        .containsEntry("before.a.mtr", List.of("x\"\\\n", "𠮷"));
    assertThat(pack.spec().budgets().parse()).isEqualTo(9);
    assertThat(pack.spec().fanOut()).isEqualTo(FanOut.DEFAULT);
  }

  @Test
  void eachDirectionHasItsOwnLayers() throws IOException {
    Pack pack =
        build(TOML + "[[direction]]\nfrom='en'\nto='ja'\nengines=['word']\nword.model='words.txt'")
            .open();
    Pack.Member back = pack.engines("EN", null).get(0);
    assertThat(back.rules().rules("犬")).isEmpty();
    assertThat(((WordEngine.Opened) back.engine()).files().apply("model"))
        .content()
        .contains("dog");
    assertThat(Samples.model(pack)).hasContent("model");
    assertThatThrownBy(() -> pack.engines("ja", "sv"))
        .hasMessage("the pack toy does not translate from ja to sv; it has ja>en, en>ja");
  }

  @Test
  void versionDependsOnContentAloneAndNotOnHowTheFileWasSaved() throws IOException {
    String version = build(TOML).manifest().version();
    Path other = Samples.recipe(temp.resolve("別の 場所"), TOML);
    for (byte[] saved :
        List.of(
            ("\uFEFF# 説明\n" + TOML).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
            TOML.getBytes(StandardCharsets.UTF_16),
            ("\uFEFF" + TOML).getBytes(StandardCharsets.UTF_16LE))) {
      Files.write(other.resolve("pack.toml"), saved);
      assertThat(Samples.build(other, temp.resolve("out2")).manifest().version())
          .isEqualTo(version);
    }
    Files.writeString(other.resolve("words.txt"), "犬 cur\n");
    assertThat(Samples.build(other, temp.resolve("out2")).manifest().version())
        .isNotEqualTo(version);
    assertThat(Folders.list(temp.resolve("out2/layers"))).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          name = "toy"  | name = "My Toy"    | :1: name must be up to 64 lower-case
          name = "toy"  | format = 2         | :1: this is format 2, but this Wataru reads format 1
          name = "toy"  | nmae = "toy"       | :1: unknown key nmae
          name = "toy"  | ``                 | :1: the key name is missing
          "toy"         | "toy";fan-out.parses = 0 | :2: parses must be a whole number from 1 to 1000
          [[direction]] | [direction]        | :2: direction must be a list of tables
          to = "en"     | to = en            | :4:
          to = "en"     | to = 3             | :4: to must be a string
          ["word"]      | []                 | :5: a direction needs its engines
          ["word"]      | ["word", "neural"] | :5: there is no engine neural; installed: word
          ["word"]      | ["word", "word"]   | :5: an engine is listed twice
          direction.word | direction.wrod    | :6: unknown key wrod
          model =       | modle =            | :6: the setting model is missing
          "words.txt"   | "gone.txt"         | :9: RECIPE/gone.txt does not exist
          "words.txt"   | "data:a/b"         | :9: data:a/b lies in the data folder
          "words.txt"   | ["words.txt"]      | :8: words must be a value or a list of plain values
          """)
  void brokenRecipeIsRefusedWithFileLineAndCause(String good, String bad, String message) {
    Path recipe = temp.resolve("recipe");
    assertThatThrownBy(() -> build(TOML.replace(good, bad.replace(';', '\n'))))
        .isInstanceOf(SourceException.class)
        .hasMessageStartingWith(
            recipe.resolve("pack.toml") + message.replace("RECIPE", recipe.toString()));
  }

  @Test
  void sizeAndDepthAreLimited() {
    assertThatThrownBy(() -> build(TOML + "#".repeat(Table.MAX_BYTES)))
        .hasMessageContaining("larger than");
    for (String deep :
        List.of(
            "x = " + "[".repeat(50_000),
            "x = " + "{a=".repeat(50_000),
            "a.".repeat(50_000) + "a = 1")) {
      assertThatThrownBy(() -> build(TOML + deep))
          .isInstanceOf(SourceException.class)
          .hasMessageContaining("pack.toml:11:");
    }
  }

  @Test
  void mangledRecipeIsRefusedCleanlyOrSurvivesItsManifest() {
    Random random = new Random(7);
    int read = 0;
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder(TOML);
      String noise = "[]{}\"'=.,#\n\\ a1-犬";
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(2),
            String.valueOf(noise.charAt(random.nextInt(noise.length()))));
      }
      PackSpec spec;
      try {
        spec = SpecFormat.read(Table.parse("t", text.toString().getBytes(StandardCharsets.UTF_8)));
      } catch (SourceException e) {
        assertThat(e).hasMessageMatching("(?s)t:\\d+: .+");
        continue;
      }
      assertThat(Manifest.parse("m", Manifest.of(spec, List.of()).bytes()).spec()).isEqualTo(spec);
      read++;
    }
    assertThat(read).isBetween(50, 1950);
  }

  @Test
  void failedBuildLeavesTheLastOneStanding() throws IOException {
    String version = build(TOML).manifest().version();
    Files.writeString(temp.resolve("recipe/words.txt"), "犬 dog\n猫\n");
    assertThatThrownBy(() -> Samples.build(temp.resolve("recipe"), temp.resolve("out")))
        .hasMessageEndingWith("words.txt:2: a word needs a translation");
    CompiledPack last = CompiledPack.read(temp.resolve("out"));
    last.check();
    assertThat(last.manifest().version()).isEqualTo(version);
  }

  @Test
  void buildDoesNotWriteAmongOtherFiles() throws IOException {
    Path mine =
        Files.writeString(
            Files.createDirectory(temp.resolve("out")).resolve("manifest.toml"), "mine = 1");
    assertThatThrownBy(() -> build(TOML)).hasMessageContaining("holds other files");
    assertThat(mine).hasContent("mine = 1");
  }

  @Test
  void dataPathStaysInTheDataFolder() throws IOException {
    Recipe recipe =
        Recipe.read(
            Samples.recipe(
                temp.resolve("recipe"), TOML.replace("model.bin", "data:../recipe/model.bin")));
    assertThatThrownBy(() -> recipe.build(temp.resolve("recipe"), temp.resolve("out"), QUIET))
        .hasMessageEndingWith(":7: data:../recipe/model.bin points outside the data folder");
  }

  @Test
  void damagedLayerIsRefused() throws IOException {
    Files.writeString(Samples.model(build(TOML).open()), "mode!");
    assertThatThrownBy(() -> CompiledPack.read(temp.resolve("out")).check())
        .hasMessageContaining("the layer model of ja>en word is damaged");
  }

  @Test
  void ruleFileAgreesWithAMap() throws IOException {
    Random random = new Random(11);
    int[] letters = "a/é犬～𠮷".codePoints().toArray();
    Supplier<String> anchors =
        () ->
            random
                .ints(random.nextInt(5), 0, letters.length)
                .mapToObj(i -> Character.toString(letters[i]))
                .collect(Collectors.joining());
    Map<String, List<byte[]>> expected = new HashMap<>();
    RuleFile.Writer writer = new RuleFile.Writer();
    for (int i = 0; i < 2000; i++) {
      String anchor = anchors.get();
      byte[] rule = new byte[random.nextInt(9)];
      random.nextBytes(rule);
      writer.add(anchor, rule);
      expected.computeIfAbsent(anchor, key -> new ArrayList<>()).add(rule);
    }
    writer.write(temp.resolve("rules"));
    RuleFile file = RuleFile.open(temp.resolve("rules"));
    for (String anchor :
        Stream.concat(expected.keySet().stream(), Stream.generate(anchors).limit(500)).toList()) {
      assertThat(file.rules(anchor))
          .containsExactlyElementsOf(expected.getOrDefault(anchor, List.of()));
    }
  }
}
