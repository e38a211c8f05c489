package dev.wataru.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WordAlignerTest {
  private static final int PARTICLE = 0;
  private final List<int[]> sources = new ArrayList<>();
  private final List<int[]> targets = new ArrayList<>();

  /** The target says the source backwards, and has nothing for the particle that ends it. */
  @BeforeEach
  void writeCorpus() {
    Random random = new Random(1);
    for (int n = 0; n < 600; n++) {
      int[] words = random.ints(2 + random.nextInt(6), 1, 60).toArray();
      sources.add(Arrays.copyOf(words, words.length + 1));
      targets.add(
          IntStream.range(0, words.length).map(j -> 100 + words[words.length - 1 - j]).toArray());
    }
  }

  @Test
  void orderTellsEqualWordsApartAndAParticleStaysUnlinked() {
    WordAligner aligner = WordAligner.train(sources, targets, 1);
    var found = aligner.align(new int[] {5, 7, 5, 9, PARTICLE}, new int[] {109, 105, 107, 105});
    assertThat(found.atLeast(0.5)).hasToString("0-3 1-2 2-1 3-0");
    assertThat(found.grown()).hasToString("0-3 1-2 2-1 3-0");
    assertThat(aligner.targetGivenSource(5, 105)).isGreaterThan(0.9f);
    assertThat(aligner.sourceGivenTarget(PARTICLE, WordAligner.NONE)).isGreaterThan(0.9f);
  }

  @Test
  void theTablesDoNotDependOnThreads() {
    assertThat(table(5)).hasSizeGreaterThan(1000).isEqualTo(table(1));
  }

  private List<String> table(int threads) {
    List<String> rows = new ArrayList<>();
    WordAligner.train(sources, targets, threads)
        .forEachPair(0, (s, t, there, back) -> rows.add(s + " " + t + " " + there + " " + back));
    return rows;
  }

  @Test
  void emptyLongAndUnseenSentencesAreAligned() {
    int[] wide = IntStream.rangeClosed(1, 300).toArray();
    sources.addAll(List.of(new int[0], wide));
    targets.addAll(List.of(new int[] {101}, wide));
    WordAligner aligner = WordAligner.train(sources, targets, 2);
    assertThat(aligner.align(new int[0], new int[] {101}).grown()).hasToString("");
    assertThat(aligner.align(wide, new int[] {103}).atLeast(0.9)).hasToString("2-0");
    assertThat(aligner.align(new int[] {999}, new int[] {998}).of(0, 0)).isBetween(0.0, 1.0);
  }

  @Test
  void growingTakesNeighboursAndThenLinksOfTwoFreeWords() {
    WordLinks one = WordLinks.of(4, 5, (i, j) -> Set.of("00", "01", "04").contains("" + i + j));
    WordLinks other = WordLinks.of(4, 5, (i, j) -> Set.of("00", "33").contains("" + i + j));
    assertThat(WordLinks.grow(one, other)).hasToString("0-0 0-1 3-3");
  }
}
