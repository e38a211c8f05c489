package dev.wataru.transfer.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Settings;
import dev.wataru.semantics.SourceException;
import dev.wataru.statistics.Bitext;
import dev.wataru.testing.Mangler;
import dev.wataru.transfer.LearnedRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearningPartsTest {
  private static final String TEMPLATES =
      """
      ; A comment.
      gloss-without ^to\\s
      source noun _n$ n
      source name ^named
      target noun _n$
      target adjective _a$
      rule noun -> adjective noun := t & [ FROM "{s1}",
        TO "{t1}", WITH "{t2}" ].
      rule name -> noun := u & [ FROM "{s1}", TO "{t1}" ].
      entry target n [a-z]+ := noun & [ STEM < "{word}" > ].
      """;

  @Test
  void templateTakesTheBestPredicateOfEachCategory() {
    Templates templates = Templates.read("t", TEMPLATES);
    List<List<String>> target =
        List.of(List.of("_cold_n", "_cold_a"), List.of("_water_v", "_water_n"));
    assertThat(templates.fill(List.of("_reisui_n"), target, List.of("n")))
        .extracting(Templates.Filled::definition)
        .containsExactly("t & [ FROM \"_reisui_n\", TO \"_cold_a\", WITH \"_water_n\" ]");
    assertThat(templates.fill(List.of("_reisui_n"), target, List.of("adv"))).isEmpty();
    assertThat(templates.fill(List.of("named(\"a\"b\")"), List.of("_x_n")).get(0).definition())
        .contains("FROM \"a\\\"b\"");
    assertThat(templates.words("to give up")).containsExactly("give", "up");
  }

  @Test
  void brokenTemplateIsRefusedWithItsLine() {
    assertThatThrownBy(() -> Templates.read("t", TEMPLATES.replace("rule name", "rule verb")))
        .hasMessageContaining("t:9")
        .hasMessageContaining("source category verb");
    assertThatThrownBy(() -> Templates.read("t", TEMPLATES.replace("{t2}", "{t3}")))
        .hasMessageContaining("t:7")
        .hasMessageContaining("no word {t3}");
    Mangler.check(TEMPLATES, 7, SourceException.class, text -> Templates.read("t", text));
  }

  @Test
  void exportedRulesAreOptionalButForTheLastOfAnInputAndReadBackEqual() {
    Map<String, List<LearnedRule>> rules =
        Map.of(
            "words.mtr",
            List.of(
                new LearnedRule(
                    "a--x", "t & [ A \"x\" ]", -0.25, "lpa", 7, 9, List.of("1", "row 2")),
                new LearnedRule("a--y", "t & [ A \"y\" ]", -2, "sga", 1, 9, List.of("3")),
                new LearnedRule("b--z", "t & [ A \"z\" ]", 0, "dictionary", 0, 0, List.of())));
    String text = LearnedFile.write(rules);
    assertThat(text.lines().filter(line -> line.contains("OPTIONAL")))
        .singleElement()
        .asString()
        .startsWith("a--x :=");
    assertThat(LearnedFile.read("f", text.replace("\n", "\r\n"))).isEqualTo(rules);
    Mangler.check(text, 7, SourceException.class, damaged -> LearnedFile.read("f", damaged));
  }

  @Test
  void chunkIsWorkedOnAgainOnlyIfItsVersionChangesOrItsFileIsDamaged(@TempDir Path folder)
      throws IOException {
    AtomicInteger calls = new AtomicInteger();
    UnaryOperator<String> work =
        line -> calls.incrementAndGet() > 0 && line.equals("none") ? "" : line + "!";
    List<String> lines = List.of("犬", "none");
    for (int i = 0; i < 2; i++) {
      assertThat(new ChunkCache(folder).map("1", lines, work)).containsExactly("犬!", "");
    }
    assertThat(calls).hasValue(2);
    try (Stream<Path> files = Files.list(folder)) {
      Path file = files.findFirst().orElseThrow();
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 15));
    }
    assertThat(new ChunkCache(folder).map("1", lines, work)).containsExactly("犬!", "");
    new ChunkCache(folder).map("2", lines, work);
    assertThat(calls).hasValue(6);
  }

  @Test
  void cleaningFindsTheRuleWhoseAlternativesScoreBetter() {
    List<Bitext.Pair> pairs =
        Stream.of("red", "old", "new")
            .map(word -> new Bitext.Pair(word, word, "I read the " + word + " book ."))
            .toList();
    Function<String, List<Cascade.Trial>> translator =
        word ->
            List.of(
                new Cascade.Trial(
                    "I read the " + word + " volume .", Set.of("read", "volume", word)),
                new Cascade.Trial("I read the " + word + " book .", Set.of("read", "book")),
                new Cascade.Trial("I count the " + word + " volume .", Set.of("count", "volume")));
    assertThat(Cleaning.harmful(pairs, translator)).containsExactly("volume");
  }

  @Test
  void badSettingIsRefusedByName() {
    Map.of(
            "learn.method", "no setting learn.method",
            "learn.methods", "none of lpa, sga",
            "learn.configuration", "such as P3",
            "learn.cleaning", "whole number",
            "learn.bitext", "learn.methods must name")
        .forEach(
            (key, message) ->
                assertThatThrownBy(
                        () ->
                            new LearnSettings(
                                new Settings(Map.of(key, List.of("x"))),
                                name -> any -> false,
                                any -> true))
                    .hasMessageContaining(message));
  }
}
