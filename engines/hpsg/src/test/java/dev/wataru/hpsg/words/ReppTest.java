package dev.wataru.hpsg.words;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import dev.wataru.testing.Mangler;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ReppTest {
  private static Repp repp(String main) {
    Map<Path, String> files =
        Map.of(Path.of("main.rpp"), main, Path.of("on.rpp"), "!a\tb", Path.of("off.rpp"), "!b\tc");
    return Repp.load(
        Path.of("main.rpp"),
        List.of(Path.of("on.rpp")),
        file ->
            Optional.ofNullable(files.get(file))
                .orElseThrow(() -> new SourceException(file.toString(), "missing")));
  }

  static String show(List<Token> tokens) {
    return tokens.stream()
        .map(t -> t.form() + "<" + t.span().from() + ":" + t.span().to() + ">")
        .collect(Collectors.joining(" "));
  }

  @Test
  void replacementsStandForWhatTheyReplace() {
    Repp repp = repp(": +\n!&amp;\t&\n!(\\w)n't\t\\1 n’t\n!\\.\\.\\.\t … ");
    assertThat(show(repp.tokenize("😀 A&amp;B isn't...")))
        .isEqualTo("😀<0:1> A&B<2:9> is<10:12> n’t<12:15> …<15:18>");
  }

  @Test
  void groupsRepeatUntilNothingChanges() {
    assertThat(show(repp(": \n#1\n!(\\S)([!?])( |$)\t\\1 \\2\\3\n#\n>1").tokenize("no?!?")))
        .isEqualTo("no<0:2> ?<2:3> !<3:4> ?<4:5>");
  }

  @Test
  void onlyActiveModulesAreCalled() {
    assertThat(show(repp(": \n>on\n>off").tokenize("a"))).isEqualTo("b<0:1>");
    assertThat(show(repp("\uFEFF: \r\n>on\r\n<off.rpp\r\n").tokenize("a"))).isEqualTo("c<0:1>");
  }

  @Test
  void masksProtectTheirMatches() {
    assertThat(show(repp(": \n=\\w+@[\\w-]+\n!(\\w)-(\\w)\t\\1 \\2\n!x\ty").tokenize("x@a-b c-x")))
        .isEqualTo("x@a-b<0:5> c<6:7> y<8:9>");
  }

  @Test
  void patternsAreInPerlsDialect() {
    assertThat(PerlPattern.compile("{{[][&&[:digit:]]{4}\\p{L}}").matcher("{{][&7é}").matches())
        .isTrue();
  }

  @Test
  void skippingRulesByFirstCharacterLosesNoMatch() {
    for (String perl : Mangler.variants("ab(c|d)|b?a|c\\|a|d[|(]a", 3_000, 1)) {
      Pattern pattern;
      try {
        pattern = PerlPattern.compile(perl);
      } catch (PatternSyntaxException e) {
        continue;
      }
      String first = PerlPattern.firstCharacters(perl);
      for (String text : List.of("a", "b", "c", "d", "abc", "ba", "c|a", "d(a", "x")) {
        if (!first.isEmpty() && pattern.matcher(text).lookingAt()) {
          assertThat(first).as(perl).contains(text.substring(0, 1));
        }
      }
    }
  }

  @Test
  void faultsNameFileAndLine() {
    assertThatThrownBy(() -> repp(": \n!(a\tb"))
        .hasMessageStartingWith("main.rpp:2: bad regular expression");
    assertThatThrownBy(() -> repp(": \n!a\t\\1"))
        .hasMessage("main.rpp:2: the pattern has no group \\1");
    assertThatThrownBy(() -> repp(": \n<main.rpp")).hasMessageContaining("cycle");
    assertThatThrownBy(() -> repp(": \n#1\n>1\n#\n>1")).hasMessageContaining("cycle");
    assertThatThrownBy(() -> repp("!a\tb")).hasMessageContaining("no tokenization pattern");
  }

  @Test
  void runawayRulesAndLongInputsAreRefused() {
    assertThatThrownBy(() -> repp(": \n#1\n!a\taa\n#\n>1").tokenize("a"))
        .hasMessageContaining("grow");
    assertThatThrownBy(() -> repp(": \n#1\n!(a)(b)|(b)(a)\t\\2\\1\\4\\3\n#\n>1").tokenize("ab"))
        .hasMessageContaining("never stops");
    assertThatThrownBy(() -> Repp.WHITESPACE.tokenize("a".repeat(Repp.MAX_INPUT + 1)))
        .hasMessageContaining("limit");
  }

  @Test
  void damagedFilesAreReadOrRefused() {
    Mangler.check(
        ":[ \\t]+\n; note\n!(a)(b)?\t\\2 \\1\n=x+\n#1\n!c\td\n#\n>1\n>on\n<off.rpp\n",
        2,
        SourceException.class,
        ReppTest::repp);
  }
}
