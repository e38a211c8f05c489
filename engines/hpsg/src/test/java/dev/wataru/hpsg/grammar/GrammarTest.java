package dev.wataru.hpsg.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.hpsg.Sources;
import dev.wataru.semantics.SourceException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GrammarTest {
  private static void refuses(String types, String message) {
    assertThatThrownBy(() -> Sources.ofTypes(types).image())
        .isInstanceOf(SourceException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aBrokenGrammarIsRefusedWithFileLineAndCause() {
    refuses("a := *top*.\nb := a\nc := a.", "types.tdl:3: expected '&' or the '.' that ends b");
    refuses("a := *top* & [ F \"open ].", "types.tdl:1: this string is never closed");
    refuses("\na := missing.", "types.tdl:2: in a: the type missing is not defined");
    refuses("a := b.\nb := a.", "types.tdl:1: in a: the type is its own supertype");
    refuses("a := *top* & [ F a ].", "types.tdl:1: in a: the constraint contains itself");
    refuses("a :+ [ F list ].", "types.tdl:1: cannot add to a: it is not defined");
    refuses("a := *top* & [ F.G list ].", "types.tdl:1: in a: no type introduces the feature G");
    refuses("a := *top* & [ FIRST list ].", "types.tdl:1: in a: the feature FIRST is also");
    refuses("\n:include \"gone\".", "types.tdl:2: cannot include gone.tdl: no such file");
    refuses(":include \"types\".", "types.tdl:1: includes are nested more than 32 deep");
    refuses(
        "a := *top* & [ F < string > ].\nb := a & [ F < list > ].",
        "types.tdl:2: in b: string and list clash at F.FIRST");
  }

  @Test
  void aMissingRootIsAnErrorAndAMissingModelAWarning() {
    assertThatThrownBy(
            () -> Sources.compounds().replacing("types.tdl", "root :=", "other :=").image())
        .hasMessage("config.tdl:3: the root root is not defined");
    List<String> warnings = new ArrayList<>();
    Sources sources = Sources.compounds().with("o.tdl", "maxent-model := \"gone.mem\".");
    Grammar.compile(Sources.CONFIG, List.of(Path.of("o.tdl")), sources, warnings::add);
    assertThat(warnings).singleElement().asString().contains("gone.mem");
  }

  @Test
  void damagedSourcesCompileOrAreRefusedWithAPlace() {
    Random random = new Random(4);
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
      Sources sources = Sources.compounds();
      String name = round % 5 == 0 ? "config.tdl" : "types.tdl";
      StringBuilder text = new StringBuilder(sources.read(Path.of(name)));
      int at = random.nextInt(text.length());
      String noise = "[]<>!#&.,:=\"%()^$;| a";
      int from = random.nextInt(noise.length());
      text.replace(at, at + random.nextInt(12), noise.substring(from, from + random.nextInt(2)));
      try {
        sources.with(name, text.toString()).grammar();
      } catch (SourceException e) {
        assertThat(e).hasMessageMatching("(?s)\\S+\\.tdl(:\\d+)?: .+");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(750);
  }

  @Test
  void equalSourcesGiveEqualImagesAndOthersAreRefused() {
    byte[] image = Sources.compounds().image();
    assertThat(Sources.compounds().image()).isEqualTo(image);
    image[image.length / 2] ^= 1;
    assertThatThrownBy(() -> Grammar.open(ByteBuffer.wrap(image), "g"))
        .hasMessageContaining("damaged");
    image[11] = 9;
    assertThatThrownBy(() -> Grammar.open(ByteBuffer.wrap(image), "g"))
        .hasMessage("g: the image has format 9, and this version reads format 1");
    assertThatThrownBy(() -> Grammar.open(ByteBuffer.allocate(3), "g"))
        .hasMessage("g: this is not a grammar image");
  }

  @Test
  void anOverlayAddsAndReplacesEntries() {
    Grammar grammar =
        Sources.compounds()
            .with(
                "o/o.tdl", ":begin :instance :status lex-entry.\n:include \"w\".\n:end :instance.")
            .with(
                "o/w.tdl",
                "cat := noun & [ STEM < \"cat\" > ]. dog := noun & [ STEM < \"pup\" > ].")
            .grammar(Path.of("o/o.tdl"));
    assertThat(grammar.lexicon().entries())
        .extracting(entry -> entry.words().get(0))
        .containsExactly("pup", "city", "ice", "cat");
  }
}
