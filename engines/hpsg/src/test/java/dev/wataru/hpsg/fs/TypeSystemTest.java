package dev.wataru.hpsg.fs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.hpsg.Sources;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TypeSystemTest {
  @Test
  void everyPairOfARandomHierarchyHasOneGreatestLowerBound() {
    Random random = new Random(2);
    int added = 0;
    for (int round = 0; round < 40; round++) {
      int size = 40;
      boolean[][] below = new boolean[size][size];
      StringBuilder text = new StringBuilder();
      for (int type = 0; type < size; type++) {
        below[type][type] = true;
        text.append("t").append(type).append(" := *top*");
        for (int left = type < 6 ? 0 : 1 + random.nextInt(3); left > 0; left--) {
          int parent = random.nextInt(type);
          text.append(" & t").append(parent);
          for (boolean[] row : below) {
            row[type] |= row[parent];
          }
        }
        text.append(".\n");
      }
      TypeSystem types = Sources.ofTypes(text.toString()).types();
      added += types.type("glbtype1") == TypeSystem.NONE ? 0 : 1;
      for (int a = 0; a < size; a++) {
        for (int b = 0; b < size; b++) {
          assertThat(types.subsumes(types.type("t" + a), types.type("t" + b)))
              .isEqualTo(below[a][b]);
        }
      }
      assertThat(pairsWithoutBound(types)).isZero();
    }
    assertThat(added).isGreaterThan(30);
  }

  private static int pairsWithoutBound(TypeSystem types) {
    int wrong = 0;
    for (int a = 0; a < types.count(); a++) {
      for (int b = 0; b < types.count(); b++) {
        int glb = types.glb(a, b);
        for (int c = 0; c < types.count(); c++) {
          boolean common = types.subsumes(a, c) && types.subsumes(b, c);
          wrong += common == (glb != TypeSystem.NONE && types.subsumes(glb, c)) ? 0 : 1;
        }
        wrong += glb != TypeSystem.NONE && (types.signature(a) & types.signature(b)) == 0 ? 1 : 0;
      }
    }
    return wrong;
  }

  @Test
  void aSentencesStringsDoNotReachTheGrammar() {
    TypeSystem types = Sources.ofTypes("name := string.").types();
    int word = types.strings().extension().intern("word");
    assertThat(types.glb(word, types.stringType())).isEqualTo(word);
    assertThat(types.glb(word, types.type("name"))).isEqualTo(TypeSystem.NONE);
    assertThat(types.strings().find("word")).isEqualTo(TypeSystem.NONE);
  }
}
