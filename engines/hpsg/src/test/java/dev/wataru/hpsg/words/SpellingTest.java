package dev.wataru.hpsg.words;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import dev.wataru.testing.Mangler;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpellingTest {
  private static final List<String> SETS =
      List.of("%(letter-set (!c bdgmnpt))", "%(letter-set(!v aeiou))", "%(wild-card (?q xy))");
  private static final String PAST = "%suffix (* ed) (e ed) (!v!c !v!c!ced)";
  private static final Spelling SPELLING =
      new Spelling(
          SETS,
          Map.of(
              "past",
              PAST,
              "re",
              "%prefix (* re-)",
              "ask",
              "%suffix (!v !v\\?\\))",
              "wild",
              "%suffix (z ?q)",
              "te",
              "%suffix (く い)"),
          "\"\n; comment\ndreamed PAST dream\r\ndreamt PAST dream\nmice PLURAL mouse\n\"");

  @Test
  void theLastMatchingPairSpells() {
    assertThat(
            Stream.of("walk", "bake", "Stop")
                .flatMap(stem -> SPELLING.apply("past", stem).stream()))
        .containsExactly("walked", "baked", "Stopped");
    assertThat(SPELLING.apply("re", "do")).containsExactly("re-do");
    assertThat(SPELLING.apply("ask", "so")).containsExactly("so?)");
    assertThat(SPELLING.apply("wild", "az")).containsExactly("ax", "ay");
    assertThat(SPELLING.apply("te", "書く")).containsExactly("書い");
    assertThat(SPELLING.apply("te", "見る")).isEmpty();
  }

  @Test
  void everyMatchingPairIsUndone() {
    assertThat(SPELLING.undo("Stopped"))
        .filteredOn(step -> step.rule().equals("past"))
        .map(Spelling.Step::stem)
        .containsExactlyInAnyOrder("stopp", "stoppe", "stop");
    assertThat(SPELLING.undo("stopbed")).map(Spelling.Step::stem).doesNotContain("stop");
  }

  @Test
  void irregularFormsBlockRegularOnes() {
    assertThat(SPELLING.apply("past", "dream")).containsExactly("dreamed");
    assertThat(SPELLING.undo("dreamt")).contains(new Spelling.Step("past", "dream"));
    assertThat(SPELLING.undo("dreammed")).doesNotContain(new Spelling.Step("past", "dream"));
    assertThat(SPELLING.apply("plural", "Mouse")).containsExactly("Mice");
    assertThat(SPELLING.apply("plural", "sheep")).containsExactly("sheep");
    assertThat(SPELLING.spells("plural")).isTrue();
    assertThat(SPELLING.spells("passive")).isFalse();
  }

  @Test
  void whatARuleSpellsCanBeUndone() {
    Random random = new Random(3);
    for (int i = 0; i < 2_000; i++) {
      String stem =
          random
              .ints(1 + random.nextInt(5), 0, 8)
              .mapToObj(n -> "aeobptzく".substring(n, n + 1))
              .collect(Collectors.joining());
      for (String rule : List.of("past", "re", "ask", "wild", "te")) {
        for (String form : SPELLING.apply(rule, stem)) {
          assertThat(SPELLING.undo(form)).contains(new Spelling.Step(rule, stem));
        }
      }
    }
  }

  @Test
  void damagedPatternsAreReadOrRefused() {
    Mangler.check(
        PAST,
        4,
        SourceException.class,
        text -> new Spelling(SETS, Map.of("r", text), "").undo("stopped"));
    Mangler.check(
        SETS.get(0),
        5,
        SourceException.class,
        text -> new Spelling(List.of(text), Map.of("r", "%suffix (!c !cs)"), "").undo("cats"));
    assertThatThrownBy(() -> Spelling.readIrregulars(Path.of("irregs.tab"), file -> "\nwent PAST"))
        .hasMessageStartingWith("irregs.tab:2:");
  }
}
