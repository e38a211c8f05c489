package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.chart.Cell;
import dev.wataru.hpsg.chart.Chart;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The generator's chart, whose cells are sets of predications (Carroll and Oepen 2005). */
final class CoverageChart extends Chart<CoverageChart.Part> {
  private final Input input;
  private final Map<Rule, Coverage> rules;
  private final boolean filtersByAccess;
  private final Map<Coverage, Part> cells = new HashMap<>();
  private final List<Part> finished = new ArrayList<>();

  /** The cell of one set of predications. */
  static final class Part extends Cell {
    final Coverage coverage;

    /** The skolem constants that these predications share with the others. */
    final BitSet shared;

    Part(Coverage coverage, BitSet shared) {
      super(coverage.size());
      this.coverage = coverage;
      this.shared = shared;
    }
  }

  CoverageChart(
      Setup setup,
      Input input,
      Map<Rule, Coverage> rules,
      boolean filtersByAccess,
      Workspace work) {
    super(setup, rules.keySet().stream().filter(rule -> !rule.lexical).toList(), null, work);
    this.input = input;
    this.rules = new IdentityHashMap<>(rules);
    this.filtersByAccess = filtersByAccess;
  }

  Part cell(Coverage coverage) {
    return cells.computeIfAbsent(coverage, this::newCell);
  }

  private Part newCell(Coverage coverage) {
    BitSet inside = new BitSet();
    BitSet outside = new BitSet();
    for (int place = 0; place < input.size(); place++) {
      (coverage.has(place) ? inside : outside).or(input.skolems().get(place));
    }
    inside.and(outside);
    return new Part(coverage, inside);
  }

  /** The largest set of predications that an edge expresses. */
  Coverage largest() {
    return finished.isEmpty() ? Coverage.NONE : finished.get(finished.size() - 1).coverage;
  }

  /** What this chart holds, with the rules that were bound for it, the lexical ones too. */
  Remains remains(Map<Rule, Coverage> bound) {
    Map<Rule, BitSet> adds = new LinkedHashMap<>();
    bound.forEach((rule, coverage) -> adds.put(rule, coverage.bits()));
    return remains(cell -> cell.coverage.bits(), adds, input.size());
  }

  @Override
  protected boolean allows(Rule rule, Part left, @Nullable Part right) {
    Coverage adds = rules.getOrDefault(rule, Coverage.NONE);
    return !adds.overlaps(left.coverage) && (right == null || !adds.overlaps(right.coverage));
  }

  @Override
  protected Part cellOf(Rule rule, Part left, @Nullable Part right) {
    Coverage adds = rules.getOrDefault(rule, Coverage.NONE);
    Coverage below = right == null ? left.coverage : left.coverage.plus(right.coverage);
    return cell(below.plus(adds));
  }

  @Override
  protected void meetNeighbours(Part cell) {
    if (cell.size == 0) {
      return;
    }
    work.charge(finished.size() >> 2);
    for (Part other : finished) {
      if (!other.coverage.overlaps(cell.coverage)) {
        combine(cell, other);
        combine(other, cell);
      }
    }
    finished.add(cell);
  }

  /** Index accessibility: an edge is of no use once it hides a variable that the rest needs. */
  @Override
  protected boolean admits(Part cell, Dag dag) {
    if (!filtersByAccess) {
      return true;
    }
    BitSet hidden = (BitSet) cell.shared.clone();
    for (int node = 0; node < dag.size(); node += 1 + dag.arity(node)) {
      int skolem = dag.type(node) - input.firstSkolem();
      if (skolem >= 0 && skolem < input.skolemCount()) {
        hidden.clear(skolem);
      }
    }
    return hidden.isEmpty();
  }
}
