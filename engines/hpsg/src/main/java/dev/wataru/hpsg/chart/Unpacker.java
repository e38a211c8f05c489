package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.rank.RankingModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Selective unpacking (Zhang et al. 2007): gives a forest's trees from the best down, under a model
 * with grandparent features. A choice enters the queue with the best score that it could have, and
 * is built only when it comes first. So a subtree that fails is dropped where it fails, and not
 * once for each tree above it.
 */
public final class Unpacker {
  /** The most choices that may wait, at some 200 bytes each. */
  private static final int MAX_CHOICES = 3_000_000;

  private static final double TOLERANCE = 1e-9;
  private static final int NO_SLOT = -1;

  private final Workspace work;
  private final Builder builder;
  private final RankingModel model;
  private final Map<Context, Node[]> nodes = new HashMap<>();
  private final Node top = new Node();
  private int choices;
  private int given;

  /** A tree with its score. */
  public record Scored(Tree tree, double score) {}

  /** A host in the slot of a rule, below certain ancestors. */
  private record Context(Edge host, int slot, int[] ancestors) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Context that
          && host == that.host
          && slot == that.slot
          && Arrays.equals(ancestors, that.ancestors);
    }

    @Override
    public int hashCode() {
      return (host.hashCode() * 31 + slot) * 31 + Arrays.hashCode(ancestors);
    }
  }

  /** The trees of one context: those that are built, and the choices that could give more. */
  private static final class Node {
    final List<Scored> trees = new ArrayList<>(1);
    final PriorityQueue<Choice> queue = new PriorityQueue<>(2);
    double bound = Double.NEGATIVE_INFINITY;

    /** The model's symbol for the top of all these trees. */
    int symbol;
  }

  /** An edge over the trees of given ranks in its daughters. The top's choices have no edge. */
  private record Choice(
      @Nullable Edge edge,
      Node[] below,
      int leftRank,
      int rightRank,
      double local,
      double score,
      int serial)
      implements Comparable<Choice> {
    @Override
    public int compareTo(Choice other) {
      return score != other.score
          ? Double.compare(other.score, score)
          : Integer.compare(serial, other.serial);
    }
  }

  /** An unpacker of the edges in a cell that could meet one of the root conditions. */
  public Unpacker(
      Cell cell, List<Instance> roots, RankingModel model, Builder builder, Workspace work) {
    this.work = work;
    this.builder = builder;
    this.model = model;
    int[] ancestors = model.grandparents() > 0 ? new int[] {model.rootSymbol()} : new int[0];
    for (Edge host : cell.edges) {
      if (roots.stream().anyMatch(root -> work.unifiable(root.dag(), host.dag))) {
        for (Node node : split(host, NO_SLOT, ancestors)) {
          offer(top, null, new Node[] {node}, 0, 0, 0, node.bound);
        }
      }
    }
  }

  /** The next best tree, or null at the end. */
  public @Nullable Scored next() {
    Scored next = tree(top, given);
    given += next == null ? 0 : 1;
    return next;
  }

  private int symbol(Edge edge) {
    return edge.word != null ? symbol(edge.word) : model.symbol(ruleOf(edge).name);
  }

  private int symbol(Word word) {
    Rule rule = word.rule();
    return model.symbol(rule != null ? rule.name : word.entry().lexicalType());
  }

  private static Rule ruleOf(Edge edge) {
    return Objects.requireNonNull(edge.rule);
  }

  private int[] below(int symbol, int[] ancestors) {
    int[] longer = new int[Math.min(ancestors.length + 1, model.grandparents())];
    if (longer.length > 0) {
      longer[0] = symbol;
      System.arraycopy(ancestors, 0, longer, 1, longer.length - 1);
    }
    return longer;
  }

  /**
   * A host's alternatives that fit a slot, grouped by symbol, on which the parent's score turns.
   */
  private Node[] split(Edge host, int slot, int[] ancestors) {
    Context context = new Context(host, slot, ancestors);
    Node[] known = nodes.get(context);
    if (known != null) {
      return known;
    }
    Map<Integer, Node> groups = new LinkedHashMap<>();
    for (Edge edge : host.alternatives()) {
      if (slot == NO_SLOT || edge.ownSlots.get(slot)) {
        int symbol = symbol(edge);
        Node node = groups.computeIfAbsent(symbol, key -> new Node());
        node.symbol = symbol;
        seed(node, edge, ancestors);
      }
    }
    Node[] split = groups.values().stream().filter(n -> !n.queue.isEmpty()).toArray(Node[]::new);
    nodes.put(context, split);
    return split;
  }

  private void seed(Node node, Edge edge, int[] ancestors) {
    Word word = edge.word;
    if (word != null) {
      double score = score(word, String.join(" ", word.forms()), ancestors);
      offer(node, edge, new Node[0], 0, 0, score, score);
      return;
    }
    Rule rule = ruleOf(edge);
    int[] above = below(node.symbol, ancestors);
    for (Node left : split(edge.daughters[0], rule.slot(0), above)) {
      if (edge.daughters.length == 1) {
        double local = model.score(ancestors, node.symbol, new int[] {left.symbol});
        offer(node, edge, new Node[] {left}, 0, 0, local, local + left.bound);
        continue;
      }
      for (Node right : split(edge.daughters[1], rule.slot(1), above)) {
        double local = model.score(ancestors, node.symbol, new int[] {left.symbol, right.symbol});
        double bound = local + left.bound + right.bound;
        offer(node, edge, new Node[] {left, right}, 0, 0, local, bound);
      }
    }
  }

  private double score(Word word, String form, int[] ancestors) {
    Word inner = word.inner();
    int symbol = symbol(word);
    return inner == null
        ? model.scoreLeaf(ancestors, symbol, form) + model.scoreEntry(word.entry().name())
        : model.score(ancestors, symbol, new int[] {symbol(inner)})
            + score(inner, form, below(symbol, ancestors));
  }

  private void offer(
      Node node,
      @Nullable Edge edge,
      Node[] below,
      int leftRank,
      int rightRank,
      double local,
      double score) {
    work.charge(32);
    if (++choices > MAX_CHOICES) {
      throw new TooLargeException("unpacking has more than " + MAX_CHOICES + " hypotheses");
    }
    node.queue.add(new Choice(edge, below, leftRank, rightRank, local, score, choices));
    node.bound = Math.max(node.bound, score);
  }

  private @Nullable Scored tree(Node node, int rank) {
    while (node.trees.size() <= rank) {
      Choice choice = node.queue.poll();
      if (choice == null) {
        return null;
      }
      follow(node, choice);
    }
    return node.trees.get(rank);
  }

  private void follow(Node node, Choice choice) {
    List<Tree> daughters = new ArrayList<>(2);
    double score = choice.local;
    for (Node below : choice.below) {
      Scored daughter = tree(below, daughters.isEmpty() ? choice.leftRank : choice.rightRank);
      if (daughter == null) {
        return;
      }
      daughters.add(daughter.tree);
      score += daughter.score;
    }
    Edge edge = choice.edge;
    if (choice.below.length > 0) {
      if (score < choice.score - TOLERANCE) {
        offer(node, edge, choice.below, choice.leftRank, choice.rightRank, choice.local, score);
        return;
      }
      if (choice.rightRank == 0) {
        offer(node, edge, choice.below, choice.leftRank + 1, 0, choice.local, score);
      }
      if (choice.below.length == 2) {
        offer(node, edge, choice.below, choice.leftRank, choice.rightRank + 1, choice.local, score);
      }
    }
    Tree tree = edge == null ? daughters.get(0) : builder.build(edge, daughters);
    if (tree != null) {
      node.trees.add(new Scored(tree, score));
    }
  }
}
