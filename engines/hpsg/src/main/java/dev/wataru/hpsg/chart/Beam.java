package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.rank.RankingModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Lets only the best edges of a cell take part in rules, by the score of the best tree that each
 * stands for (Cramer and Zhang 2010). That makes the work of a long sentence cubic in fact.
 */
public final class Beam {
  private static final int[] NO_ANCESTORS = {};

  private final int width;
  private final int wholeSize;
  private final RankingModel model;
  private final WordScores words;
  private final Map<String, Integer> symbols = new IdentityHashMap<>();

  /** A beam that spares the cells of size 1, which hold words, and that of the whole input. */
  public Beam(int width, int wholeSize, RankingModel model, WordScores words) {
    this.width = width;
    this.wholeSize = wholeSize;
    this.model = model;
    this.words = words;
  }

  void score(Edge edge) {
    Word word = edge.word;
    if (word != null) {
      edge.symbol = symbol(word);
      edge.score = words.score(word) + score(word);
      return;
    }
    edge.symbol = symbol(Objects.requireNonNull(edge.rule).name);
    int[] daughters = new int[edge.daughters.length];
    for (int i = 0; i < daughters.length; i++) {
      daughters[i] = edge.daughters[i].symbol;
      edge.score += edge.daughters[i].score;
    }
    edge.score += model.score(NO_ANCESTORS, edge.symbol, daughters);
  }

  private double score(Word word) {
    Word inner = word.inner();
    return inner == null
        ? model.scoreLeaf(NO_ANCESTORS, symbol(word), String.join(" ", word.forms()))
        : model.score(NO_ANCESTORS, symbol(word), new int[] {symbol(inner)}) + score(inner);
  }

  private int symbol(Word word) {
    return symbol(word.label());
  }

  private int symbol(String name) {
    return symbols.computeIfAbsent(name, model::symbol);
  }

  List<Edge> best(List<Edge> edges, Cell cell) {
    if (edges.size() <= width || cell.size == 1 || cell.size == wholeSize) {
      return edges;
    }
    List<Edge> sorted = new ArrayList<>(edges);
    sorted.sort(Comparator.comparingDouble(edge -> -edge.score));
    return sorted.subList(0, width);
  }
}
