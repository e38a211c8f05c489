package dev.wataru.hpsg.words;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.Span;
import dev.wataru.testing.Mangler;
import java.util.List;
import org.junit.jupiter.api.Test;

class YyTest {
  private static final String LATTICE =
      "(7, 1, 2, <0:2>, 1 2, \"a\\\"\" \"A\", 0, \"null\", \"NN\" 0.75 \"JJ\" 2.5e-1) (8,2,3,1,\")\",0,\"null\")";

  @Test
  void optionalFieldsAreReadAndVerticesStartFromZero() {
    assertThat(Yy.read(LATTICE))
        .containsExactly(
            new Token(
                0,
                1,
                new Span(0, 2),
                "a\"",
                List.of(new Token.Tag("NN", 0.75), new Token.Tag("JJ", 0.25))),
            new Token(1, 2, new Span(-1, -1), ")", List.of()));
  }

  @Test
  void damagedLatticesAreRefusedOrSurviveWriting() {
    Mangler.check(
        LATTICE,
        7,
        SourceException.class,
        text -> assertThat(Yy.read(Yy.write(Yy.read(text)))).isEqualTo(Yy.read(text)));
  }

  @Test
  void faultsNameTheColumn() {
    assertThatThrownBy(() -> Yy.read("(1, 0, 1, 1, dog)"))
        .hasMessage("YY input, column 14: expected a string in double quotes");
    assertThatThrownBy(() -> Yy.read("(1, 0, 99999, 1, \"a\", 0, \"null\")"))
        .hasMessageContaining("10000 at most");
  }
}
