package dev.wataru.hpsg.fs;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rejects most unifications by the types at a few paths (Kiefer et al. 1999; Malouf et al. 2000). A
 * vector holds a 64-bit signature for each path, so that a comparison is one AND a path.
 */
public final class QuickCheck {
  private final TypeSystem types;

  // The paths as a tree, parents first. Step 0 is the root.
  private final int[] parents;
  private final int[] features;
  private final int[] stepOfPath;

  /** A check of these paths, of which the likeliest to fail should come first. */
  public QuickCheck(TypeSystem types, List<int[]> paths) {
    this.types = types;
    Map<List<Integer>, Integer> steps = new LinkedHashMap<>(Map.of(List.of(0, 0, 0), 0));
    Set<Integer> ends = new LinkedHashSet<>();
    for (int[] path : paths) {
      int step = 0;
      for (int feature : path) {
        step = steps.computeIfAbsent(List.of(step, feature), key -> steps.size());
      }
      ends.add(step);
    }
    parents = steps.keySet().stream().mapToInt(key -> key.get(0)).toArray();
    features = steps.keySet().stream().mapToInt(key -> key.get(1)).toArray();
    stepOfPath = ends.stream().mapToInt(step -> step).toArray();
  }

  public long[] vector(Dag dag, int node) {
    int[] nodes = new int[parents.length];
    nodes[0] = node;
    for (int step = 1; step < nodes.length; step++) {
      nodes[step] = dag.get(nodes[parents[step]], features[step]);
    }
    long[] vector = new long[stepOfPath.length];
    for (int i = 0; i < vector.length; i++) {
      int value = nodes[stepOfPath[i]];
      vector[i] = value == Dag.ABSENT ? -1L : types.signature(dag.type(value));
    }
    return vector;
  }

  public long[] vector(Unifier unifier, int node) {
    int[] nodes = new int[parents.length];
    nodes[0] = node;
    for (int step = 1; step < nodes.length; step++) {
      nodes[step] = unifier.get(nodes[parents[step]], features[step]);
    }
    long[] vector = new long[stepOfPath.length];
    for (int i = 0; i < vector.length; i++) {
      int value = nodes[stepOfPath[i]];
      vector[i] = value == Dag.ABSENT ? -1L : types.signature(unifier.type(value));
    }
    return vector;
  }

  /** False if the structures of two vectors surely do not unify. */
  public static boolean compatible(long[] a, long[] b) {
    for (int i = 0; i < a.length; i++) {
      if ((a[i] & b[i]) == 0) {
        return false;
      }
    }
    return true;
  }
}
