package dev.wataru.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.codec.SimpleMrs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IsomorphismTest {
  private static Mrs scramble(Mrs mrs, Random random) {
    List<Integer> numbers =
        new ArrayList<>(IntStream.range(0, mrs.variables().size()).boxed().toList());
    Collections.shuffle(numbers, random);
    Map<String, String> names = new HashMap<>();
    mrs.variables()
        .forEach(variable -> names.put(variable, Mrs.sortOf(variable) + numbers.get(names.size())));
    List<Ep> rels = new ArrayList<>(mrs.rels());
    Collections.shuffle(rels, random);
    return mrs.withRels(rels).mapVariables(names::get);
  }

  @Test
  void renamingAndReorderingKeepTheKey() {
    Random random = new Random(3);
    for (int i = 0; i < 1000; i++) {
      Mrs mrs = RandomMrs.next(random, 12, i % 2 == 0);
      assertThat(Isomorphism.key(scramble(mrs, random)))
          .isEqualTo(Isomorphism.key(mrs))
          .hasSameHashCodeAs(Isomorphism.key(mrs));
    }
  }

  @Test
  void everyPartOfTheStructureCounts() {
    String text =
        "[ TOP: h0 INDEX: e2 RELS: < [ _a_v LBL: h1 ARG0: e2 ARG1: e3 [ e SF: prop ] ARG2: i4 CARG: \"k\" ] > HCONS: < h0 qeq h1 > ICONS: < e2 focus e3 > ]";
    Map<String, String> changes =
        Map.of(
            "TOP: h0",
            "TOP: h1",
            "INDEX: e2",
            "INDEX: e3",
            "_a_v",
            "_b_v",
            "prop",
            "ques",
            "i4",
            "u4",
            "\"k\"",
            "\"K\"",
            "qeq",
            "lheq",
            "e2 focus e3",
            "e3 focus e2",
            "ARG2",
            "ARG3");
    changes.forEach(
        (from, to) ->
            assertThat(
                    Isomorphism.isomorphic(
                        SimpleMrs.read(text), SimpleMrs.read(text.replace(from, to))))
                .as(to)
                .isFalse());
    assertThat(
            Isomorphism.isomorphic(
                SimpleMrs.read(text), SimpleMrs.read(text.replace("_a_v", "\"_A_v_rel\"<0:1>"))))
        .isTrue();
    assertThat(
            Isomorphism.isomorphicIgnoringProperties(
                SimpleMrs.read(text), SimpleMrs.read(text.replace("prop", "ques"))))
        .isTrue();
  }

  @Test
  void ringsThatRefinementCannotTellApartAreToldApartBySearch() {
    assertThat(Isomorphism.key(rings(6)).fingerprint())
        .isEqualTo(Isomorphism.key(rings(3, 3)).fingerprint());
    assertThat(Isomorphism.isomorphic(rings(6), rings(3, 3))).isFalse();
    assertThat(
            Isomorphism.isomorphic(rings(3, 3, 6, 4), scramble(rings(6, 4, 3, 3), new Random(4))))
        .isTrue();
  }

  @Test
  void aHopelessSearchEndsWithItsLimit() {
    assertThatThrownBy(
            () ->
                Isomorphism.isomorphic(
                    rings(2, 2, 2, 2, 2, 2, 2, 2, 2, 2), rings(2, 2, 2, 2, 2, 2, 2, 2, 4)))
        .hasMessageContaining("too symmetric");
  }

  private static Mrs rings(int... sizes) {
    List<Ep> rels = new ArrayList<>();
    for (int size : sizes) {
      int first = rels.size();
      for (int i = 0; i < size; i++) {
        rels.add(
            new Ep(
                "p",
                "h0",
                Map.of("ARG0", "e" + (first + i), "ARG1", "e" + (first + (i + 1) % size)),
                null,
                null));
      }
    }
    return new Mrs(null, null, rels, List.of(), List.of(), Map.of());
  }
}
