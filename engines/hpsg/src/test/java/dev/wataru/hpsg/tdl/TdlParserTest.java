package dev.wataru.hpsg.tdl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.hpsg.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TdlParserTest {
  private static final String TRICKY = "ab \"\\;#|[>.犬";

  @Test
  void randomDescriptionsAreReadBackAsWritten() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      StringBuilder text = new StringBuilder();
      List<Term> terms = conjunction(random, 4, text);
      assertThat(TdlParser.description("t", text.toString())).as("%s", text).isEqualTo(terms);
    }
  }

  private static List<Term> conjunction(Random random, int depth, StringBuilder text) {
    List<Term> terms = new ArrayList<>();
    do {
      text.append(terms.isEmpty() ? "" : " &");
      text.append(List.of(" ", "\r\n", " ; note ]\n", " #| > |# ").get(random.nextInt(4)));
      terms.add(term(random, depth, text));
    } while (random.nextInt(3) == 0);
    return terms;
  }

  private static Term term(Random random, int depth, StringBuilder text) {
    int kind = random.nextInt(depth == 0 ? 3 : 6);
    if (kind == 0) {
      text.append("*A+b-1*");
      return new Term.Type("*a+b-1*");
    } else if (kind == 1) {
      text.append("#Tag");
      return new Term.Tag("tag");
    } else if (kind == 2) {
      int start = random.nextInt(TRICKY.length());
      String value = TRICKY.substring(start, start + 1 + random.nextInt(TRICKY.length() - start));
      text.append('"').append(value.replace("\\", "\\\\").replace("\"", "\\\"")).append('"');
      return new Term.Text(value);
    } else if (kind == 3) {
      text.append("[ a.+B");
      Term feature = new Term.Feature(List.of("A", "+B"), conjunction(random, depth - 1, text));
      text.append(']');
      return feature;
    }
    text.append(kind == 4 ? "<" : "<!");
    List<List<Term>> items = new ArrayList<>();
    for (int left = random.nextInt(3); left > 0; left--) {
      text.append(items.isEmpty() ? "" : ",");
      items.add(conjunction(random, depth - 1, text));
    }
    text.append(kind == 4 ? " >" : " !>");
    return kind == 4 ? new Term.Sequence(items, null) : new Term.Difference(items);
  }

  @Test
  void listsMayBeOpenOrDotted() {
    List<List<Term>> one = List.of(List.of(new Term.Type("a")));
    assertThat(TdlParser.description("t", "< a, ... > & < a . #rest > & ^a\\$[.]$"))
        .containsExactly(
            new Term.Sequence(one, List.of()),
            new Term.Sequence(one, List.of(new Term.Tag("rest"))),
            new Term.Text("^a\\$[.]$"));
  }

  @Test
  void nestingIsLimited() {
    assertThatThrownBy(() -> TdlParser.description("t", "[ A ".repeat(100_000)))
        .hasMessage("t:1: the description is nested more than 200 deep");
  }

  @Test
  void laterDefinitionsReplaceEarlierOnesInPlaceAndAddendaAddToThem() {
    List<Definition> types =
        Sources.ofTypes("a := *top*. b := a.\nA := string \"\"\"doc\"\"\".\na :+ [ F list ].")
            .definitions()
            .types();
    assertThat(types).extracting(Definition::key).endsWith("a", "b");
    assertThat(types.get(types.size() - 2).parts())
        .extracting(Definition.Part::line)
        .containsExactly(2, 3);
  }

  @Test
  void anOverlayReplacesAndExtendsSettingsWithPathsOfItsOwn() {
    Sources files =
        new Sources()
            .with("g/ace/config.tdl", "a := x y. ; note\nb := ../irregs.tab.\nempty := .\n")
            .with("o/overlay.tdl", "a := z.\nb :+ \"more forms.tab\".");
    Config config =
        Config.read(Path.of("g/ace/config.tdl"), List.of(Path.of("o/overlay.tdl")), files);
    assertThat(config.words("a")).containsExactly("z");
    assertThat(config.paths("b"))
        .containsExactly(Path.of("g/irregs.tab"), Path.of("o/more forms.tab"));
    assertThat(config.has("empty")).isTrue();
  }
}
