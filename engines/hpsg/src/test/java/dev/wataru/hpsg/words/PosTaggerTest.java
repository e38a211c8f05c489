package dev.wataru.hpsg.words;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.hpsg.tdl.Config;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import dev.wataru.testing.Mangler;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class PosTaggerTest {
  private static final String MODEL =
      """
      tags 2
      0 . 1 -0.7
      1 NN 1 -0.7
      words 1
      0 "x" 1 2
      > 0 . -0.1
      > 1 NN -2.0
      hmm states 3
      state 0 0 1
      > 0 -9.0
      state 1 0 1
      > 0 -0.1
      state 0 1 1
      > 0 -0.1
      """;

  private static List<Token> tag(String model, String sentence) {
    return PosTagger.load("model", model).tag(Repp.WHITESPACE.tokenize(sentence));
  }

  @Test
  void contextOutweighsAWordAndNoSentenceIsImpossible() {
    assertThat(tag(MODEL, "x x")).map(t -> t.tags().get(0).name()).containsExactly("NN", ".");
    assertThat(tag(MODEL, "y y")).map(t -> t.tags().get(0).name()).containsExactly("NN", "NN");
    assertThat(tag(MODEL, "")).isEmpty();
  }

  @Test
  void damagedModelsAreReadOrRefused() {
    Mangler.check(MODEL, 6, SourceException.class, text -> tag(text, "x Yes x"));
    assertThatThrownBy(() -> tag(MODEL.replace("state 1", "state 2"), "x"))
        .hasMessage("model:11: expected a whole number below 2");
  }

  /** The profile keeps the tokens and tags that ACE gave the grammar. */
  @Test
  void tokensAndTagsAreThoseOfTheErgTreebank() throws IOException {
    TextSource source = new DiskSource();
    Config config = Config.read(TestData.require("grammars/erg/ace/config.tdl"), List.of(), source);
    Repp repp =
        Repp.load(
            config.path("preprocessor").orElseThrow(),
            config.paths("preprocessor-modules"),
            source);
    PosTagger tagger =
        PosTagger.load("model", source.read(config.path("post-model-path").orElseThrow()));
    Path profile = TestData.require("treebanks/erg/rtc000");
    Map<String, List<Token>> gold = new HashMap<>();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(profile.resolve("parse.gz")))) {
      new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(row -> row.split("@"))
          .forEach(row -> gold.put(row[2], Yy.read(row[4].replace("\\\\", "\\"))));
    }
    List<Treebank.Item> items = Treebank.read(profile, Map.of());
    for (Treebank.Item item : items) {
      assertThat(describe(tagger.tag(repp.tokenize(item.sentence()))))
          .isEqualTo(describe(gold.get(item.id())));
    }
    assertThat(items).hasSize(1461);
  }

  /** ACE gives an ellipsis the span of its first dot, and we that of all three. */
  private static List<String> describe(List<Token> tokens) {
    return tokens.stream()
        .map(t -> t.form() + t.tags() + (t.form().equals("…") ? t.span().from() : t.span()))
        .toList();
  }
}
