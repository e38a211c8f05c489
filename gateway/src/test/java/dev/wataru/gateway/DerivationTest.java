package dev.wataru.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DerivationTest {
  private static final List<String> FORMS = List.of("猫", "(", ")", "ad hoc", "\"", "f(x)", "\\");

  private static String tree(Random random, int depth, List<String> words) {
    if (depth == 0 || random.nextInt(4) == 0) {
      words.add(FORMS.get(random.nextInt(FORMS.size())));
      return "(entry " + words.get(words.size() - 1) + ")";
    }
    return IntStream.range(0, 1 + random.nextInt(3))
        .mapToObj(daughter -> tree(random, depth - 1, words))
        .collect(Collectors.joining(" ", "(rule ", ")"));
  }

  @Test
  void writesTheUnifiedFormat() {
    assertThat(Derivation.read("s", "(n \") (v (w ran))").map(Derivation::udf))
        .hasValue("(1 s 0 0 2 (2 n 0 0 1 (\"\\\"\")) (3 v 0 1 2 (4 w 0 1 2 (\"ran\"))))");
  }

  @Test
  void randomTreesKeepTheirWordsAndDamagedOnesDoNoHarm() {
    var random = new Random(7);
    for (int round = 0; round < 500; round++) {
      List<String> words = new ArrayList<>();
      String text = tree(random, 4, words);
      JsonNode read = Derivation.read("root", text).orElseThrow();
      assertThat(read.findValuesAsText("form")).as(text).isEqualTo(words);
      assertThat(read.path("end").asInt()).isEqualTo(words.size());
      Derivation.read("root", text.substring(random.nextInt(text.length())))
          .ifPresent(part -> assertThat(part.path("end").asInt()).isPositive());
    }
  }

  @Test
  void aTreeBeyondTheDepthIsLeftOut() {
    assertThat(Derivation.read("r", "(r ".repeat(9_000) + "w" + ")".repeat(9_000))).isEmpty();
  }
}
