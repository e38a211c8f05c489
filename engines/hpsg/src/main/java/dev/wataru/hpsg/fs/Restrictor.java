package dev.wataru.hpsg.fs;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The features that a copy leaves out (Shieber 1985): some at its root, others everywhere. */
public final class Restrictor {
  public static final Restrictor NOTHING = new Restrictor(new int[0], new int[0]);

  final boolean[] atRoot = new boolean[Dag.FEATURE_MASK + 1];
  final boolean[] everywhere = new boolean[Dag.FEATURE_MASK + 1];

  /** Features that are {@link TypeSystem#NONE} are passed over. */
  public Restrictor(int[] rootFeatures, int[] anyFeatures) {
    IntStream.concat(Arrays.stream(rootFeatures), Arrays.stream(anyFeatures))
        .filter(feature -> feature != TypeSystem.NONE)
        .forEach(feature -> atRoot[feature] = true);
    Arrays.stream(anyFeatures)
        .filter(feature -> feature != TypeSystem.NONE)
        .forEach(feature -> everywhere[feature] = true);
  }
}
