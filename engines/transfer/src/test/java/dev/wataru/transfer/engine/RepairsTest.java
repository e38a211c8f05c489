package dev.wataru.transfer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.api.Candidate;
import dev.wataru.api.Settings;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Semi;
import dev.wataru.semantics.codec.SimpleMrs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepairsTest {
  private static final Semi SEMI =
      Semi.read(
          Path.of("toy.smi"),
          file ->
              """
              variables:
                u.
                h < u.
                e < u.
                x < u : NUM number.
              properties:
                number.
                sg < number.
                pl < number.
              roles:
                ARG0 : u.
                ARG1 : u.
                ARG2 : u.
              predicates:
                _open_v_1 : ARG0 e, ARG1 x.
                _open_v_cause : ARG0 e, ARG1 x, ARG2 x.
                _close_v_1 : ARG0 e, ARG1 x.
                _close_v_down : ARG0 e, ARG1 x, ARG2 x.
                _scissors_n_1 : ARG0 x { NUM pl }.
              """);

  private final MrsSettings settings =
      new MrsSettings(
          new Settings(
              Map.of(
                  "source.grammar", List.of("a"),
                  "target.grammar", List.of("b"),
                  "transfer.cascade", List.of("c"),
                  "target.plain-senses", List.of("1", "cause"),
                  "target.quantifier", List.of("udef_q"),
                  "target.relax", List.of("NUM"),
                  "target.relax-except", List.of("pron"))));
  private final List<Candidate.Step> steps = new ArrayList<>();

  private static Mrs mrs(String rels) {
    return SimpleMrs.read("[ RELS: < " + rels + " > ]");
  }

  private Mrs mend(String rels) {
    return new Repairs(SEMI, settings, word -> true).mend(mrs(rels), steps);
  }

  @Test
  void aWordTakesThePlainSenseThatHasItsArguments() {
    assertThat(mend("[ _open_v_1 LBL: h1 ARG0: e2 ARG1: x3 ARG2: x4 ]").rels())
        .extracting(Ep::predicate)
        .containsExactly("_open_v_cause");
    steps.clear();
    mend("[ _open_v_1 LBL: h1 ARG0: e2 ARG1: x3 ARG2: u4 ]");
    mend("[ _close_v_1 LBL: h1 ARG0: e2 ARG1: x3 ARG2: x4 ]");
    assertThat(steps).isEmpty();
  }

  @Test
  void aNounGetsTheNumberThatItsWordDemandsAndOneQuantifier() {
    Mrs mended =
        mend(
            "[ _scissors_n_1 LBL: h1 ARG0: x2 [ x NUM: sg ] ] [ _the_q LBL: h3 ARG0: x4 RSTR: h5 ]");
    assertThat(mended.propertiesOf("x2")).containsEntry("NUM", "pl");
    assertThat(mended.rels()).extracting(Ep::predicate).containsExactly("_scissors_n_1", "udef_q");
    assertThat(mended.hcons())
        .containsExactly(new Constraint(mended.rels().get(1).args().get("RSTR"), "qeq", "h1"));
  }

  @Test
  void relaxingSparesTheListedWords() {
    Mrs both =
        mrs("[ pron LBL: h1 ARG0: x2 [ x NUM: sg ] ] [ _dog_n LBL: h3 ARG0: x4 [ x NUM: sg ] ]");
    assertThat(settings.relaxed(both).properties()).containsOnlyKeys("x2");
  }

  @Test
  void triplesPreferTheArgumentsThatAHeadWasSeenWith(@TempDir Path folder) throws IOException {
    String clause = "[ %s LBL: h1 ARG0: e2 ARG2: x3 ] [ %s LBL: h4 ARG0: x3 ]";
    Triples.Trainer trainer = new Triples.Trainer();
    for (int i = 0; i < 5; i++) {
      trainer.add(mrs(clause.formatted("_play_v", "_piano_n")));
      trainer.add(mrs(clause.formatted("_pull_v", "_rope_n")));
    }
    trainer.write(folder::resolve);
    Triples triples = new Triples(folder::resolve);
    assertThat(triples.affinity(mrs(clause.formatted("_play_v", "_piano_n")))).isPositive();
    assertThat(triples.affinity(mrs(clause.formatted("_pull_v", "_piano_n")))).isNegative();
    assertThat(triples.affinity(mrs(clause.formatted("_lift_v", "_piano_n")))).isZero();
  }
}
