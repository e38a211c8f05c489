package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.grammar.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A word or a rule application in the chart. It stands also for the edges packed into it. */
public final class Edge {
  private static final long[] NO_BITS = {};

  final Cell cell;
  final @Nullable Word word;
  final @Nullable Rule rule;
  final Edge[] daughters;

  /** Its structure under the packing restrictor. */
  final Dag dag;

  final long[] check;

  /** The rule slots that this edge itself could fill. */
  final BitSet ownSlots;

  /** The slots that it or any edge packed into it could fill. */
  BitSet slots;

  /** The slots in which it has been tried within its own cell; null while it waits. */
  @Nullable BitSet tried;

  final List<Edge> packed = new ArrayList<>(0);

  /** The edges of the same size that were built on this one. */
  final List<Edge> parents = new ArrayList<>(0);

  @Nullable Edge host;

  /** Under a beam, the score of the best tree that it stands for, and that tree's top symbol. */
  double score;

  int symbol;

  /** A frozen edge was built on one that has since been packed, and counts no more. */
  boolean frozen;

  /** The chart's binary rules of which it may be the left and the right daughter, as bit sets. */
  long[] asLeft = NO_BITS;

  long[] asRight = NO_BITS;

  /** For each binary rule that was begun with this edge as its key daughter, the state. */
  Chart.@Nullable Active @Nullable [] actives;

  Edge(
      Cell cell,
      @Nullable Word word,
      @Nullable Rule rule,
      Edge[] daughters,
      Dag dag,
      long[] check,
      BitSet slots) {
    this.cell = cell;
    this.word = word;
    this.rule = rule;
    this.daughters = daughters;
    this.dag = dag;
    this.check = check;
    this.ownSlots = slots;
    this.slots = slots;
  }

  boolean isHost() {
    return host == null && !frozen;
  }

  /** This edge and those packed into it. */
  List<Edge> alternatives() {
    List<Edge> all = new ArrayList<>(1 + packed.size());
    all.add(this);
    for (Edge other : packed) {
      if (!other.frozen) {
        all.add(other);
      }
    }
    return all;
  }
}
