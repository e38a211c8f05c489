package dev.wataru.hpsg.prune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Trains a supertagger by AdaGrad, on the lattices that the grammar itself gives. */
public final class TagTrainer {
  private static final int ROUNDS = 2;
  private static final double RATE = 0.1;

  /** Added to the squares of a feature's gradients, so that one faint example moves it little. */
  private static final double DAMPING = 0.2;

  private static final double FAINTEST = 2e-3;
  private static final int SLOTS_PER_SENTENCE = 256;
  private static final int MAX_SLOTS = 1 << 22;

  private final Supertagger tagger;
  private final float[] squares;
  private final List<Example> examples = new ArrayList<>();
  private final int[] features = new int[WordLattice.MAX_FEATURES];

  /** A lattice, and the candidates of its gold tree from left to right. */
  public record Example(WordLattice lattice, int[] gold) {}

  /** A trainer with room for about so many sentences. */
  public TagTrainer(int sentences) {
    long wanted = (long) Math.max(16, sentences) * SLOTS_PER_SENTENCE;
    squares = new float[(int) Math.min(MAX_SLOTS, 2 * Long.highestOneBit(wanted))];
    tagger = new Supertagger(new float[squares.length]);
  }

  /** The tagger as it is so far. It changes with each example. */
  public Supertagger tagger() {
    return tagger;
  }

  /** Learns from an example at once, and keeps it for {@link #finish}. */
  public void add(Example example) {
    examples.add(example);
    step(example);
  }

  /** Goes through the examples several times more. The tagger is rounded as it is when stored. */
  public Supertagger finish() {
    Random random = new Random(0);
    for (int round = 0; round < ROUNDS; round++) {
      Collections.shuffle(examples, random);
      examples.forEach(this::step);
    }
    return Supertagger.of(tagger.stored());
  }

  private void step(Example example) {
    WordLattice lattice = example.lattice;
    Supertagger.Paths paths = tagger.new Paths(lattice);
    int[] goldAt = new int[lattice.length + 1];
    int[] goldTo = new int[lattice.length + 1];
    Arrays.fill(goldAt, -1);
    for (int word : example.gold) {
      goldAt[lattice.words[word].start()] = word;
      goldTo[lattice.words[word].end()] = word;
    }
    for (int word = 0; word < lattice.words.length; word++) {
      WordLattice.Hashed right = lattice.words[word];
      boolean gold = goldAt[right.start()] == word;
      double probability = paths.probabilities[word];
      if (!gold && probability < FAINTEST) {
        continue;
      }
      for (int i = lattice.features(word, features) - 1; i >= 0; i--) {
        move(features[i], (gold ? 1 : 0) - probability);
      }
      int[] lefts = lattice.ending[right.start()];
      for (int i = 0; i < lefts.length; i++) {
        double gradient =
            (gold && goldTo[right.start()] == lefts[i] ? 1 : 0)
                - probability * paths.shares[word][i];
        move(Supertagger.typePair(lattice.words[lefts[i]], right), gradient);
        move(Supertagger.kindPair(lattice.words[lefts[i]], right), gradient);
      }
    }
  }

  private void move(int feature, double gradient) {
    if (Math.abs(gradient) >= FAINTEST) {
      int slot = tagger.slot(feature);
      squares[slot] += (float) (gradient * gradient);
      tagger.weights[slot] += (float) (RATE * gradient / Math.sqrt(squares[slot] + DAMPING));
    }
  }
}
