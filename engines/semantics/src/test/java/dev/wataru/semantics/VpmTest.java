package dev.wataru.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.testing.TestData;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class VpmTest {
  private static final String RULES =
      """
      event <> e ; sorts come first
      * >> u
      PNG.PN : PERS NUM
        3s <> 3 sg
        3  <> 3 !
        3  << 3 *
      E.TENSE : TENSE
        future  == fut
        nonpast <> pres
        *       >> *
        none    << [e]
      """;

  private static Vpm vpm(String text) {
    return Vpm.read(Path.of("semi.vpm"), file -> text);
  }

  @Test
  void theFirstMatchingRuleAppliesAndOtherPropertiesAreDropped() {
    assertThat(
            vpm(RULES).forward("event", Map.of("PNG.PN", "3s", "E.TENSE", "past", "CASE", "nom")))
        .isEqualTo(new Vpm.Variable("e", Map.of("PERS", "3", "NUM", "sg", "TENSE", "past")));
    assertThat(vpm(RULES).forward("other", Map.of("PNG.PN", "3")))
        .isEqualTo(new Vpm.Variable("u", Map.of("PERS", "3")));
    assertThat(vpm(RULES).internalProperties()).containsExactly("PNG.PN", "E.TENSE");
  }

  @Test
  void backwardRulesMatchAbsenceAndGiveDefaultsBySort() {
    assertThat(vpm(RULES).backward("e", Map.of()))
        .isEqualTo(new Vpm.Variable("event", Map.of("E.TENSE", "none")));
    assertThat(vpm(RULES).backward("x", Map.of("PERS", "3")))
        .isEqualTo(new Vpm.Variable("x", Map.of("PNG.PN", "3")));
    assertThat(vpm(RULES).backward("e", Map.of("TENSE", "past")).properties()).isEmpty();
  }

  @Test
  void onlyTheAngledOperatorsMatchBySubsumption() {
    Vpm vpm =
        vpm(RULES)
            .with(
                (general, specific) ->
                    specific.equals("soon") && Set.of("future", "nonpast").contains(general));
    assertThat(vpm.forward("event", Map.of("E.TENSE", "soon")).properties())
        .containsEntry("TENSE", "pres");
  }

  @Test
  void variablesThatGetTheSameSortStayDistinct() {
    Mrs mapped = vpm(RULES).forward(SimpleMrs.read("[ TOP: h1 INDEX: x1 [ x PNG.PN: 3 ] ]"));
    assertThat(mapped.variables()).hasSize(2).allMatch(variable -> variable.startsWith("u"));
    assertThat(mapped.propertiesOf(mapped.index())).containsOnlyKeys("PERS");
  }

  @Test
  void theErgsMappingTurnsPropertiesInAndOut() {
    Vpm vpm = Vpm.read(TestData.require("grammars/erg/semi.vpm"), new DiskSource());
    Map<String, String> outside = Map.of("PERS", "1", "NUM", "pl", "GEND", "f");
    Vpm.Variable inside = vpm.backward("x", outside);
    assertThat(inside)
        .isEqualTo(new Vpm.Variable("ref-ind", Map.of("PNG.PN", "1p", "PNG.GEN", "fem")));
    assertThat(vpm.forward(inside.sort(), inside.properties()))
        .isEqualTo(new Vpm.Variable("x", outside));
  }

  @Test
  void damagedFilesAreRefusedWithTheirLineOrStillApply() {
    assertThatThrownBy(() -> vpm("A : B C\n a <> b"))
        .hasMessage("semi.vpm:2: a rule here needs 1 value(s) on the left and 2 on the right");
    Random random = new Random(5);
    for (int i = 0; i < 2000; i++) {
      try {
        assertThat(vpm(RandomMrs.damage(RULES, random)).backward("e", Map.of("PERS", "3")).sort())
            .isNotEmpty();
      } catch (SourceException e) {
        assertThat(e).hasMessageMatching("semi.vpm:\\d+: .+");
      }
    }
  }
}
