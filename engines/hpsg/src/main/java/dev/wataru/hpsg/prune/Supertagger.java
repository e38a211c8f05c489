package dev.wataru.hpsg.prune;

/**
 * Tells how likely each word of a lattice is: a conditional random field over paths of entries with
 * their lexical rules, so it also weighs multiwords and rival segmentations (compare Dridan 2013).
 * Features are hashed into a table. Thread-safe unless it is being trained.
 */
public final class Supertagger {
  /** Stored weights are whole multiples of one over this. */
  private static final float STEPS = 64;

  final float[] weights;

  Supertagger(float[] weights) {
    this.weights = weights;
  }

  static Supertagger of(byte[] stored) {
    float[] weights = new float[stored.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = stored[i] / STEPS;
    }
    return new Supertagger(weights);
  }

  byte[] stored() {
    byte[] stored = new byte[weights.length];
    for (int i = 0; i < stored.length; i++) {
      stored[i] = (byte) Math.max(-127, Math.min(127, Math.round(weights[i] * STEPS)));
    }
    return stored;
  }

  /** The probability of each candidate. All are 0 if no path leads through the lattice. */
  public double[] probabilities(WordLattice lattice) {
    return new Paths(lattice).probabilities;
  }

  int slot(int feature) {
    return feature & weights.length - 1;
  }

  static int typePair(WordLattice.Hashed left, WordLattice.Hashed right) {
    return WordLattice.mix(~left.type(), right.type());
  }

  static int kindPair(WordLattice.Hashed left, WordLattice.Hashed right) {
    return WordLattice.mix(left.kind(), ~right.kind());
  }

  /** The sums over all paths of one lattice. */
  final class Paths {
    final double[] probabilities;

    /**
     * For each word, and each word that ends where it begins, the share of the paths to it that
     * come by that one.
     */
    final double[][] shares;

    Paths(WordLattice lattice) {
      probabilities = new double[lattice.words.length];
      shares = new double[lattice.words.length][];
      double[] forward = new double[lattice.words.length];
      int[] features = new int[WordLattice.MAX_FEATURES];
      for (int vertex = 0; vertex < lattice.length; vertex++) {
        int[] lefts = lattice.ending[vertex];
        double[] mass = new double[lefts.length];
        double reached = vertex == 0 ? 0 : normalize(lefts, forward, mass);
        for (int word : lattice.starting[vertex]) {
          forward[word] = reached + arrive(lattice, lefts, mass, word);
          for (int i = lattice.features(word, features) - 1; i >= 0; i--) {
            forward[word] += weights[slot(features[i])];
          }
        }
      }
      int[] lasts = lattice.ending[lattice.length];
      double[] mass = new double[lasts.length];
      normalize(lasts, forward, mass);
      for (int i = 0; i < lasts.length; i++) {
        probabilities[lasts[i]] = mass[i];
      }
      for (int vertex = lattice.length - 1; vertex > 0; vertex--) {
        int[] lefts = lattice.ending[vertex];
        for (int word : lattice.starting[vertex]) {
          for (int i = 0; i < lefts.length; i++) {
            probabilities[lefts[i]] += probabilities[word] * shares[word][i];
          }
        }
      }
    }

    /** Fills in a word's shares, and gives the logarithm of what the steps to it add. */
    private double arrive(WordLattice lattice, int[] lefts, double[] mass, int word) {
      WordLattice.Hashed right = lattice.words[word];
      double[] share = new double[lefts.length];
      shares[word] = share;
      double sum = 0;
      for (int i = 0; i < lefts.length; i++) {
        if (mass[i] > 1e-7) {
          WordLattice.Hashed left = lattice.words[lefts[i]];
          float weight =
              weights[slot(typePair(left, right))] + weights[slot(kindPair(left, right))];
          share[i] = mass[i] * StrictMath.exp(weight);
        } else {
          share[i] = mass[i];
        }
        sum += share[i];
      }
      for (int i = 0; sum > 0 && i < lefts.length; i++) {
        share[i] /= sum;
      }
      return sum > 0 ? StrictMath.log(sum) : 0;
    }

    /** Turns the logarithms of some words' masses into shares, and gives that of their sum. */
    private static double normalize(int[] words, double[] logarithms, double[] shares) {
      double most = Double.NEGATIVE_INFINITY;
      for (int word : words) {
        most = Math.max(most, logarithms[word]);
      }
      if (most == Double.NEGATIVE_INFINITY) {
        return most;
      }
      double sum = 0;
      for (int i = 0; i < words.length; i++) {
        shares[i] = StrictMath.exp(logarithms[words[i]] - most);
        sum += shares[i];
      }
      for (int i = 0; i < words.length; i++) {
        shares[i] /= sum;
      }
      return most + StrictMath.log(sum);
    }
  }
}
