package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.rank.Forest;
import dev.wataru.hpsg.rank.LocalTrees;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies a chart's forest without its feature structures, for a ranking model to be trained on. */
public final class ForestCopy {
  private ForestCopy() {}

  /** The trees in a cell that could meet one of the root conditions. */
  public static Forest of(Cell cell, List<Instance> roots, LocalTrees features, Workspace work) {
    Forest forest = new Forest();
    Expansion<Integer> walk =
        new Expansion<>(features) {
          @Override
          Integer newNode() {
            return forest.addNode();
          }

          @Override
          void addWord(Integer node, Edge edge, Word word, int[] ancestors) {
            Word inner = word.inner();
            int symbol = symbol(word);
            if (inner == null) {
              forest.add(
                  node,
                  features.leaf(ancestors, symbol, String.join(" ", word.forms())),
                  Forest.NONE,
                  Forest.NONE);
            } else {
              int below = forest.addNode();
              addWord(below, edge, inner, below(symbol, ancestors));
              forest.add(
                  node,
                  features.rule(ancestors, symbol, symbol(inner), LocalTrees.NONE),
                  below,
                  Forest.NONE);
            }
          }

          @Override
          void addRule(
              Group<Integer> mother,
              Edge edge,
              int[] ancestors,
              Group<Integer> left,
              @Nullable Group<Integer> right) {
            work.charge(16);
            forest.add(
                mother.node(),
                features.rule(
                    ancestors,
                    mother.symbol(),
                    left.symbol(),
                    right == null ? LocalTrees.NONE : right.symbol()),
                left.node(),
                right == null ? Forest.NONE : right.node());
          }
        };
    walk.expand(cell, roots, work).forEach(forest::addTop);
    return forest;
  }
}
