package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Subsumption;
import dev.wataru.hpsg.fs.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Ambiguity packing under subsumption, in both directions (Oepen and Carroll 2000, figure 2). The
 * chart finishes each cell before larger ones use it, so freezing never leaves a cell.
 */
final class Packer {
  private final Workspace work;
  private final Subsumption subsumption;

  /** The hosts that have something left to be tried with, within their cell. */
  final Deque<Edge> agenda = new ArrayDeque<>();

  Packer(Workspace work) {
    this.work = work;
    this.subsumption = new Subsumption(work.types);
  }

  /** Puts an edge in its cell, or into an edge there that subsumes it. */
  void add(Edge edge) {
    List<Edge> subsumed = List.of();
    work.charge(edge.cell.edges.size());
    for (Edge old : edge.cell.edges) {
      int directions = possibleDirections(old.check, edge.check);
      if (directions != 0) {
        work.charge(32);
        directions = subsumption.compare(old.dag, edge.dag, directions);
      }
      if (directions == 0 || builtOn(edge, old)) {
        continue;
      }
      if ((directions & Subsumption.FORWARD) != 0) {
        pack(edge, old);
        return;
      }
      subsumed = subsumed.isEmpty() ? new ArrayList<>() : subsumed;
      subsumed.add(old);
    }
    edge.cell.edges.add(edge);
    if (edge.cell.scheduled) {
      agenda.add(edge);
    }
    List<Edge> orphans = new ArrayList<>();
    for (Edge old : subsumed) {
      if (old.isHost()) {
        edge.cell.edges.remove(old);
        old.alternatives().forEach(alternative -> pack(alternative, edge));
        old.packed.clear();
        freezeParents(old, orphans);
      }
    }
    for (Edge orphan : orphans) {
      if (!orphan.frozen) {
        orphan.host = null;
        orphan.tried = null;
        orphan.slots = orphan.ownSlots;
        add(orphan);
      }
    }
  }

  /** A type's signature holds all the bits of its subtypes' signatures. */
  private static int possibleDirections(long[] old, long[] fresh) {
    int directions = Subsumption.FORWARD | Subsumption.BACKWARD;
    for (int i = 0; i < old.length && directions != 0; i++) {
      if (old[i] != fresh[i] && old[i] != -1L && fresh[i] != -1L) {
        long both = old[i] & fresh[i];
        directions &=
            (both == fresh[i] ? Subsumption.FORWARD : 0)
                | (both == old[i] ? Subsumption.BACKWARD : 0);
      }
    }
    return directions;
  }

  /** Whether packing the two together would make the forest cyclic. */
  private boolean builtOn(Edge edge, Edge other) {
    for (Edge daughter : edge.daughters) {
      if (daughter.cell == edge.cell) {
        work.charge(1 + daughter.packed.size());
        if (daughter == other || builtOn(daughter, other)) {
          return true;
        }
        for (Edge alternative : daughter.packed) {
          if (!alternative.frozen && builtOn(alternative, other)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private void pack(Edge edge, Edge host) {
    edge.host = host;
    host.packed.add(edge);
    if (edge.score > host.score) {
      host.score = edge.score;
      host.symbol = edge.symbol;
    }
    if (host.slots != edge.ownSlots) {
      BitSet wider = (BitSet) host.slots.clone();
      wider.or(edge.ownSlots);
      if (!wider.equals(host.slots)) {
        host.slots = wider;
        if (host.tried != null) {
          agenda.add(host);
        }
      }
    }
  }

  private static void freezeParents(Edge edge, List<Edge> orphans) {
    for (Edge parent : edge.parents) {
      if (!parent.frozen) {
        if (parent.host == null) {
          parent.cell.edges.remove(parent);
          orphans.addAll(parent.packed);
          parent.packed.clear();
        }
        parent.frozen = true;
        freezeParents(parent, orphans);
      }
    }
    edge.parents.clear();
  }
}
