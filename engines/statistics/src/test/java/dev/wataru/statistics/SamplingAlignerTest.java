package dev.wataru.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplingAlignerTest {
  /** Word 0 is translated by two words, and the target has the other order. */
  private static List<SamplingAligner.Aligned> align() {
    Random random = new Random(2);
    List<int[]> sources = new ArrayList<>();
    List<int[]> targets = new ArrayList<>();
    for (int n = 0; n < 300; n++) {
      int[] words = random.ints(0, 30).distinct().limit(4).toArray();
      sources.add(words);
      targets.add(
          IntStream.of(3, 2, 1, 0)
              .flatMap(i -> words[i] == 0 ? IntStream.of(50, 51) : IntStream.of(100 + words[i]))
              .toArray());
    }
    return SamplingAligner.align(sources, targets, 3, 8);
  }

  @Test
  void findsEachWordsTranslationWhateverItsLength() {
    List<SamplingAligner.Aligned> table = align();
    for (int word = 0; word < 30; word++) {
      List<Integer> source = List.of(word);
      assertThat(table)
          .filteredOn(pair -> pair.source().equals(source) && pair.forward() > 0.9)
          .extracting(SamplingAligner.Aligned::target)
          .containsExactly(word == 0 ? List.of(50, 51) : List.of(100 + word));
    }
    assertThat(align()).isEqualTo(table);
  }
}
