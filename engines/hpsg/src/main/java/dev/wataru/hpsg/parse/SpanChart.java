package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Beam;
import dev.wataru.hpsg.chart.Cell;
import dev.wataru.hpsg.chart.Chart;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Rule;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parser's chart, whose cells are spans of the input. */
final class SpanChart extends Chart<SpanChart.Stretch> {
  private final int length;
  private final Stretch[][] cells;

  /** The cell between two vertices. */
  static final class Stretch extends Cell {
    final int start;
    final int end;
    boolean finished;

    Stretch(int start, int end) {
      super(end - start);
      this.start = start;
      this.end = end;
    }
  }

  SpanChart(Setup setup, List<Rule> rules, int length, @Nullable Beam beam, Workspace work) {
    super(setup, rules, beam, work);
    this.length = length;
    cells = new Stretch[length + 1][length + 1];
  }

  Stretch cell(int start, int end) {
    if (cells[start][end] == null) {
      cells[start][end] = new Stretch(start, end);
    }
    return cells[start][end];
  }

  Remains remains() {
    Map<Rule, BitSet> adds = new LinkedHashMap<>();
    rules().forEach(rule -> adds.put(rule, new BitSet()));
    return remains(SpanChart::cover, adds, length);
  }

  private static BitSet cover(Stretch cell) {
    BitSet cover = new BitSet();
    cover.set(cell.start, cell.end);
    return cover;
  }

  @Override
  protected boolean allows(Rule rule, Stretch left, @Nullable Stretch right) {
    return !rule.spanning || left.size + (right == null ? 0 : right.size) == length;
  }

  @Override
  protected Stretch cellOf(Rule rule, Stretch left, @Nullable Stretch right) {
    return cell(left.start, right == null ? left.end : right.end);
  }

  @Override
  protected void meetNeighbours(Stretch cell) {
    cell.finished = true;
    for (int start = cell.start - 1; start >= 0; start--) {
      Stretch left = cells[start][cell.start];
      if (left != null && left.finished) {
        combine(left, cell);
      }
    }
    for (int end = cell.end + 1; end <= length; end++) {
      Stretch right = cells[cell.end][end];
      if (right != null && right.finished) {
        combine(cell, right);
      }
    }
  }
}
