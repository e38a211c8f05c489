package dev.wataru.hpsg.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.hpsg.Sources;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.TdlParser;
import dev.wataru.semantics.SourceException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UnifierTest {
  private static final int BOTH = Subsumption.FORWARD | Subsumption.BACKWARD;

  private final Sources sources =
      Sources.ofTypes(
          """
          node := *top*. f := node & [ F node ]. g := node & [ G node ]. fg := f & g.
          a := node. b := node. afg := a & fg. bfg := b & fg. same := afg & bfg & [ F #1, G #1 ].
          odd := node.
          """);
  private final TypeSystem types = sources.types();
  private final Expander expander = new Expander(types, sources.config());
  private final Unifier unifier = new Unifier(types);
  private final Subsumption subsumption = new Subsumption(types);

  private static Definition definition(String text) {
    Definition.Part part = new Definition.Part("t", 1, TdlParser.description("t", text), text);
    return new Definition("x", "", null, List.of(part));
  }

  private Dag dag(String text) {
    return expander.expand(definition(text));
  }

  private Dag unify(Dag a, Dag b) {
    unifier.clear();
    int root = unifier.load(a);
    return unifier.unify(root, unifier.load(b)) ? unifier.copy(root) : null;
  }

  private static String description(Random random, int depth, String tags) {
    return switch (random.nextInt(depth == 0 ? 2 : 6)) {
      case 0 -> List.of("node", "node", "a", "b", "f", "odd").get(random.nextInt(6));
      case 1 -> "node & #" + tags + random.nextInt(2);
      case 2 -> "[ F " + description(random, depth - 1, tags) + " ]";
      case 3 -> "[ G " + description(random, depth - 1, tags) + " ]";
      default ->
          "[ F %s, G %s ]"
              .formatted(
                  description(random, depth - 1, tags), description(random, depth - 1, tags));
    };
  }

  private Dag dagOrNull(String text) {
    try {
      return dag(text);
    } catch (SourceException clash) {
      return null;
    }
  }

  @Test
  void unificationIsTheConjunctionOfRandomDescriptions() {
    Random random = new Random(3);
    int[] outcomes = new int[2];
    for (int round = 0; round < 5000; round++) {
      String first = description(random, 3, "p");
      String second = description(random, 3, "q");
      Dag a = dagOrNull(first);
      Dag b = dagOrNull(second);
      if (a == null || b == null) {
        continue;
      }
      Dag expected = dagOrNull(first + " & " + second);
      Dag both = unify(a, b);
      outcomes[both == null ? 0 : 1]++;
      assertThat(both == null).as("%s & %s", first, second).isEqualTo(expected == null);
      assertThat(unify(b, a) == null).isEqualTo(both == null);
      if (both != null) {
        assertThat(subsumption.compare(both, expected, BOTH)).isEqualTo(BOTH);
        assertThat(subsumption.compare(both, unify(b, a), BOTH)).isEqualTo(BOTH);
        assertThat(subsumption.compare(a, both, Subsumption.FORWARD)).isPositive();
        assertThat(subsumption.compare(a, both, Subsumption.BACKWARD) != 0)
            .isEqualTo(subsumption.compare(b, a, Subsumption.FORWARD) != 0);
        assertThat(subsumption.compare(a, expander.expandFully(definition(first)), BOTH))
            .isEqualTo(BOTH);
      }
    }
    assertThat(Arrays.stream(outcomes)).allMatch(count -> count > 300);
  }

  @Test
  void aNewTypeBringsItsConstraint() {
    Dag both = unify(dag("afg & [ F odd ]"), dag("b"));
    assertThat(types.name(both.type(both.root()))).isEqualTo("same");
    assertThat(both.get(types.path(List.of("G")))).isEqualTo(both.get(types.path(List.of("F"))));
    assertThat(unify(dag("afg & [ F odd, G a ]"), dag("b"))).isNull();
  }

  @Test
  void aCycleFails() {
    assertThat(unify(dag("[ F #1, G #1 ]"), dag("[ F #2, G.F #2 ]"))).isNull();
  }

  @Test
  void aCoreferenceIsMoreSpecificThanEqualValues() {
    assertThat(subsumption.compare(dag("[ F a, G a ]"), dag("[ F #1 & a, G #1 ]"), BOTH))
        .isEqualTo(Subsumption.FORWARD);
  }

  @Test
  void anOverlongListIsRefused() {
    assertThatThrownBy(() -> dag("< " + "a, ".repeat(5000) + "a >"))
        .hasMessage("t:1: in x: a feature structure is more than 1500 deep");
  }
}
