package dev.wataru.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.testing.TestData;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SemiTest {
  private static final String MAIN =
      """
      variables:
        u.
        i < u : PERS pers.
        x < i : NUM number.  ; instances
        e < i.
      roles:
        ARG0 : i.
      predicates:
        _eat_v_1 < act & event : ARG0 e, ARG1 x { NUM sg, IND + }, [ ARG2 x ].
        _a_q < some_q.
      include: more/patch.smi
      """;
  private static final String PATCH =
      "predicates:\n _a_q < any_q.\n _eat_v_1_rel : ARG0 e.\n _1:1;_n_1.";

  private static Semi semi(String main) {
    Map<Path, String> files =
        Map.of(Path.of("g/main.smi"), main, Path.of("g/more/patch.smi"), PATCH);
    return Semi.read(
        Path.of("g/main.smi"),
        file ->
            Optional.ofNullable(files.get(file))
                .orElseThrow(() -> new SourceException(file.toString(), "no such file")));
  }

  @Test
  void laterParentsReplaceEarlierOnesWhileSynopsesAddUp() {
    Semi semi = semi(MAIN);
    assertThat(semi.predicates().parents("_a_q")).containsExactly("any_q");
    assertThat(semi.predicates().ancestors("_eat_v_1")).containsExactly("act", "event");
    assertThat(semi.predicates().compatible("act", "event")).isTrue();
    assertThat(semi.synopses("_Eat_v_1_rel")).hasSize(2);
    assertThat(semi.synopses("_eat_v_1").get(0).roles())
        .endsWith(
            new Semi.Role("ARG1", "x", false, Map.of("NUM", "sg", "IND", "+")),
            new Semi.Role("ARG2", "x", true, Map.of()));
    assertThat(semi.contains("_1:1;_n_1")).isTrue();
    assertThat(semi.propertiesOf("x")).containsOnlyKeys("NUM", "PERS");
    assertThat(semi.roles()).containsEntry("ARG0", "i");
  }

  @Test
  void unknownPredicatesAndIllFittingArgumentsAreFaults() {
    Mrs mrs =
        SimpleMrs.read(
            "[ RELS: < [ _eat_v_1 LBL: h1 ARG1: i3 ] [ _eat_v_1 LBL: h1 ARG1: e4 ] [ odd LBL: h1 ] > ]");
    assertThat(semi(MAIN).faults(mrs))
        .containsExactly("no synopsis of _eat_v_1 takes {ARG1=e4}", "odd is not in the SEM-I");
  }

  @Test
  void realInterfacesLoadWhole() {
    Semi erg = Semi.read(TestData.require("grammars/erg/etc/erg.smi"), new DiskSource());
    assertThat(erg.predicates().subsumes("abstract_q", "_the_q")).isTrue();
    assertThat(erg.values().descendants("tensed")).containsExactly("past", "pres", "fut");
    assertThat(erg.synopses("_zoo_n_1")).isNotEmpty();
    assertThat(
            Semi.read(TestData.require("grammars/jacy/etc/jacy.smi"), new DiskSource())
                .contains("_inu_n_rel"))
        .isTrue();
  }

  @Test
  void cyclesAndBrokenIncludesAreRefusedWithTheirLine() {
    assertThatThrownBy(() -> semi("predicates:\n a < b.\n b < a."))
        .hasMessageEndingWith("main.smi:2: a is its own ancestor");
    assertThatThrownBy(() -> semi("include: main.smi"))
        .hasMessageContaining("does a file include itself?");
    assertThatThrownBy(() -> semi("\ninclude: gone.smi"))
        .hasMessageContaining("main.smi:2: cannot include");
  }

  @Test
  void damagedFilesAreRefusedWithTheirLineOrStillAnswer() {
    Random random = new Random(6);
    for (int i = 0; i < 2000; i++) {
      try {
        assertThat(semi(RandomMrs.damage(MAIN, random)).predicates().ancestors("act"))
            .doesNotContain("act");
      } catch (SourceException e) {
        assertThat(e).hasMessageMatching(".*main.smi:\\d+: .+");
      }
    }
  }
}
