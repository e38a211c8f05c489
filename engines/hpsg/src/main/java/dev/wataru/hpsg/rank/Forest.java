package dev.wataru.hpsg.rank;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A packed forest as a hypergraph whose arcs carry features. All the arcs of a node come before any
 * that has it as a daughter, so one pass gives inside sums, and one pass back gives outside sums.
 */
public final class Forest {
  /** A node that stands for a daughter that is not there. */
  public static final int NONE = 0;

  private static final int TOP = 1;

  /** For each arc, its head and its two daughters. */
  private int[] ends = new int[3 * 16];

  /** For each arc, its feature. Those of the top have none. */
  private @Nullable LocalTree[] features = new LocalTree[16];

  private int arcs;
  private int nodes = 2;

  public int addNode() {
    return nodes++;
  }

  /** Makes the trees of a node trees of the forest. */
  public void addTop(int node) {
    add(TOP, null, node, NONE);
  }

  public void add(int head, @Nullable LocalTree feature, int left, int right) {
    if (arcs == features.length) {
      resize(2 * arcs);
    }
    ends[3 * arcs] = head;
    ends[3 * arcs + 1] = left;
    ends[3 * arcs + 2] = right;
    features[arcs++] = feature;
  }

  private void resize(int size) {
    ends = Arrays.copyOf(ends, 3 * size);
    features = Arrays.copyOf(features, size);
  }

  public int arcs() {
    return arcs;
  }

  private double[] scores() {
    double[] scores = new double[arcs];
    for (int arc = 0; arc < arcs; arc++) {
      LocalTree feature = features[arc];
      scores[arc] = feature == null ? 0 : feature.score();
    }
    return scores;
  }

  /** The forest of the arcs that lie in the best trees: about {@code most} of them, or all. */
  public Forest best(int most) {
    double[] best = bestThrough();
    double[] sorted = best.clone();
    Arrays.sort(sorted);
    double floor = arcs <= most ? Double.NEGATIVE_INFINITY : sorted[arcs - most] - 1e-9;
    Forest kept = new Forest();
    int[] renamed = new int[nodes];
    renamed[TOP] = TOP;
    for (int arc = 0; arc < arcs; arc++) {
      int head = ends[3 * arc];
      int left = ends[3 * arc + 1];
      int right = ends[3 * arc + 2];
      if (best[arc] > floor
          && (left == NONE || renamed[left] != NONE)
          && (right == NONE || renamed[right] != NONE)) {
        renamed[head] = renamed[head] == NONE ? kept.addNode() : renamed[head];
        kept.add(renamed[head], features[arc], renamed[left], renamed[right]);
      }
    }
    kept.resize(Math.max(1, kept.arcs));
    return kept;
  }

  /** For each arc, the score of the best tree that it is in. */
  private double[] bestThrough() {
    double[] scores = scores();
    double[] inside = new double[nodes];
    Arrays.fill(inside, TOP, nodes, Double.NEGATIVE_INFINITY);
    double[] outside = inside.clone();
    for (int arc = 0; arc < arcs; arc++) {
      scores[arc] += inside[ends[3 * arc + 1]] + inside[ends[3 * arc + 2]];
      inside[ends[3 * arc]] = Math.max(inside[ends[3 * arc]], scores[arc]);
    }
    outside[TOP] = 0;
    for (int arc = arcs - 1; arc >= 0; arc--) {
      scores[arc] += outside[ends[3 * arc]];
      for (int at = 3 * arc + 1; at <= 3 * arc + 2; at++) {
        outside[ends[at]] = Math.max(outside[ends[at]], scores[arc] - inside[ends[at]]);
      }
    }
    return scores;
  }

  /**
   * Tells how likely each arc's feature is, if the forest's trees compete with one more tree.
   *
   * @param rival that tree's score
   * @return the probability of all the forest's trees; 0 if the scores are out of range
   */
  double expect(double rival, ObjDoubleConsumer<LocalTree> expected) {
    double[] mass = scores();
    double[] inside = new double[nodes];
    inside[NONE] = 1;
    for (int arc = 0; arc < arcs; arc++) {
      mass[arc] = StrictMath.exp(mass[arc]) * inside[ends[3 * arc + 1]] * inside[ends[3 * arc + 2]];
      inside[ends[3 * arc]] += mass[arc];
    }
    double share = inside[TOP] / (inside[TOP] + StrictMath.exp(rival));
    if (!(share > 0)) {
      return 0;
    }
    double[] posterior = new double[nodes];
    posterior[TOP] = share;
    for (int arc = arcs - 1; arc >= 0; arc--) {
      int head = ends[3 * arc];
      if (mass[arc] > 0) {
        double through = posterior[head] * mass[arc] / inside[head];
        posterior[ends[3 * arc + 1]] += through;
        posterior[ends[3 * arc + 2]] += through;
        LocalTree feature = features[arc];
        if (feature != null) {
          expected.accept(feature, through);
        }
      }
    }
    return share;
  }
}
