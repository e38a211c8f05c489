package dev.wataru.hpsg.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The edges that cover one part of the input, and so may be packed together. */
public class Cell {
  /** How much of the input is covered. */
  public final int size;

  final List<Edge> edges = new ArrayList<>();

  /** The edges that could be the left and the right daughter of some rule, once all are made. */
  Edge[] lefts = {};

  Edge[] rights = {};
  boolean scheduled;

  public Cell(int size) {
    this.size = size;
  }

  /** The edges that are not packed into another. */
  public List<Edge> edges() {
    return Collections.unmodifiableList(edges);
  }
}
