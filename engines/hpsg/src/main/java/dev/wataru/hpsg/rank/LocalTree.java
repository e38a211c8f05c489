package dev.wataru.hpsg.rank;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A feature of a ranking model that is being trained. It implies more general ones. */
public final class LocalTree {
  /** The features that hold wherever this one does, itself first. */
  final LocalTree[] parts;

  /** The features with one more ancestor, by its symbol. Only gold trees add them. */
  @Nullable Map<Integer, LocalTree> longer;

  float weight;
  float gradient;

  /** The sum of the squares of its gradients so far. */
  float squares;

  /** The sum of its weights after each round but the first. */
  float sum;

  LocalTree(LocalTree... implied) {
    parts = new LocalTree[1 + implied.length];
    System.arraycopy(implied, 0, parts, 1, implied.length);
    parts[0] = this;
  }

  double score() {
    double score = 0;
    for (LocalTree part : parts) {
      score += part.weight;
    }
    return score;
  }
}
