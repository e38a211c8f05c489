package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.rank.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/** One analysis out of the forest, with its whole feature structure. */
public final class Tree {
  final Edge edge;
  final List<Tree> daughters;
  private final Dag dag;

  Tree(Edge edge, List<Tree> daughters, Dag dag) {
    this.edge = edge;
    this.daughters = daughters;
    this.dag = dag;
  }

  public Dag dag() {
    return dag;
  }

  /** The leaves from left to right. */
  public List<Word> words() {
    List<Word> words = new ArrayList<>();
    forEachWord((word, cell) -> words.add(word));
    return words;
  }

  /** Visits the leaves from left to right, each with the cell that it covers. */
  public void forEachWord(BiConsumer<Word, Cell> visitor) {
    if (edge.word != null) {
      visitor.accept(edge.word, edge.cell);
    }
    daughters.forEach(daughter -> daughter.forEachWord(visitor));
  }

  /** The derivation, in which a leaf is as wide as its cell, or else as its number of words. */
  public Derivation derivation(double score, boolean widthOfCell) {
    return derivation(score, 0, widthOfCell);
  }

  private Derivation derivation(double score, int start, boolean widthOfCell) {
    Word word = edge.word;
    if (word != null) {
      int end = start + (widthOfCell ? edge.cell.size : word.forms().size());
      return derivation(word, String.join(" ", word.forms()), score, start, end);
    }
    List<Derivation> below = new ArrayList<>();
    int end = start;
    for (Tree daughter : daughters) {
      below.add(daughter.derivation(0, end, widthOfCell));
      end = below.get(below.size() - 1).end();
    }
    return new Derivation(Objects.requireNonNull(edge.rule).name, score, start, end, below, null);
  }

  private static Derivation derivation(Word word, String form, double score, int start, int end) {
    Rule rule = word.rule();
    Word inner = word.inner();
    return rule == null || inner == null
        ? new Derivation(word.entry().name(), score, start, end, List.of(), form)
        : new Derivation(
            rule.name, score, start, end, List.of(derivation(inner, form, 0, start, end)), null);
  }
}
