package dev.wataru.hpsg.prune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wataru.hpsg.words.Repp;
import dev.wataru.hpsg.words.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SupertaggerTest {
  /** Each token may be a noun or a verb, and each pair of tokens a name. */
  private static WordLattice lattice(String sentence) {
    List<Token> tokens = Repp.WHITESPACE.tokenize(sentence);
    List<WordLattice.Candidate> words = new ArrayList<>();
    for (Token token : tokens) {
      for (String type : List.of("noun", "verb")) {
        words.add(
            new WordLattice.Candidate(token.start(), token.end(), token.form() + type, type, ""));
      }
    }
    for (int start = 0; start + 2 <= tokens.size(); start++) {
      words.add(new WordLattice.Candidate(start, start + 2, "name", "name", ""));
    }
    return new WordLattice(tokens, words);
  }

  @Test
  void theWordsOverEachTokenShareAllTheProbability() {
    Random random = new Random(1);
    for (int length : List.of(1, 2, 7, 400)) {
      byte[] weights = new byte[1 << 12];
      random.nextBytes(weights);
      WordLattice lattice = lattice("a ".repeat(length));
      double[] probabilities = Supertagger.of(weights).probabilities(lattice);
      double[] sums = new double[length];
      for (int word = 0; word < probabilities.length; word++) {
        for (int token = lattice.words[word].start(); token < lattice.words[word].end(); token++) {
          sums[token] += probabilities[word];
        }
      }
      assertThat(Arrays.stream(sums).boxed())
          .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-9)));
    }
  }

  @Test
  void anUnseenWordIsTaggedByItsNeighbours() {
    TagTrainer trainer = new TagTrainer(100);
    for (int i = 0; i < 50; i++) {
      trainer.add(new TagTrainer.Example(lattice("the w" + i), new int[] {0, 2}));
      trainer.add(new TagTrainer.Example(lattice("to w" + i), new int[] {0, 3}));
    }
    Supertagger tagger = trainer.finish();
    assertThat(tagger.probabilities(lattice("the zorb"))[2]).isGreaterThan(0.9);
    assertThat(tagger.probabilities(lattice("to zorb"))[3]).isGreaterThan(0.9);
  }

  @Test
  void aLatticeWithNoPathGivesNoWordAChance() {
    List<Token> tokens = Repp.WHITESPACE.tokenize("a b c");
    WordLattice broken =
        new WordLattice(
            tokens,
            List.of(
                new WordLattice.Candidate(0, 1, "a", "t", ""),
                new WordLattice.Candidate(2, 3, "c", "t", "")));
    assertThat(new TagTrainer(1).finish().probabilities(broken)).containsExactly(0, 0);
  }
}
