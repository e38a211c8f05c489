package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.chart.Builder;
import dev.wataru.hpsg.chart.Cell;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Notes on each relation the characters that gave rise to it. A grammar that maps tokens does so
 * itself; this serves the others.
 */
final class Characterizer implements Builder.Signs {
  private final Geometry at;
  private final Workspace work;
  private final Map<Integer, Integer> starts = new HashMap<>();
  private final Map<Integer, Integer> ends = new HashMap<>();

  Characterizer(Geometry at, List<TokenMapper.Mapped> tokens, Workspace work) {
    this.at = at;
    this.work = work;
    for (TokenMapper.Mapped token : tokens) {
      if (token.dag() == null) {
        starts.put(token.start(), token.span().from());
        ends.put(token.end(), token.span().to());
      }
    }
  }

  @Override
  public void decorate(Rule rule, Cell cell) {
    if (cell instanceof SpanChart.Stretch span) {
      mark(rule.dag, at.ruleRelations, span.start, span.end);
    }
  }

  /** Marks the relations at a path of the structure that was loaded first. */
  void mark(Dag loaded, int[] path, int start, int end) {
    Integer from = starts.get(start);
    Integer to = ends.get(end);
    if (from != null && to != null) {
      for (int relation : at.relations(loaded, path)) {
        put(relation, "CFROM", from);
        put(relation, "CTO", to);
      }
    }
  }

  private void put(int relation, String name, int offset) {
    Unifier unifier = work.unifier;
    int feature = at.types.feature(name);
    if (at.types.valueType(unifier.type(relation), feature) != TypeSystem.NONE) {
      int value = unifier.descend(relation, feature);
      if (at.types.subsumes(unifier.type(value), at.types.stringType())) {
        unifier.unify(value, work.string(Integer.toString(offset)));
      }
    }
  }
}
