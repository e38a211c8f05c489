package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.rank.RankingModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Selective unpacking (Zhang et al. 2007): gives a forest's trees from the best down, under a model
 * with grandparent features. A choice enters the queue with the best score that it could have, and
 * is built only when it comes first. So a subtree that fails is dropped where it fails, and not
 * once for each tree above it.
 *
 * <p>With an n-gram model that score is an estimate from the daughters' likeliest words, as in cube
 * growing (Huang and Chiang 2007). Each tree's own score is exact, but the order is not sure.
 */
public final class Unpacker {
  /** The most choices that may wait, at some 200 bytes each. */
  private static final int MAX_CHOICES = 3_000_000;

  /** Looking ahead for one tree stops once it has spent this many units of budget. */
  private static final int LOOKAHEAD_UNITS = 20_000;

  private static final double TOLERANCE = 1e-9;
  private static final int[] NO_WORDS = {};

  private final Workspace work;
  private final Builder builder;
  private final RankingModel model;
  private final WordScores words;
  private final Node top = new Node();
  private final List<Scored> ahead = new ArrayList<>();
  private int choices;
  private int taken;

  /**
   * A tree with its score.
   *
   * @param wording its words as {@link WordScores} knows them
   */
  public record Scored(Tree tree, double score, int[] wording) {}

  /** The trees of one context: those that are built, and the choices that could give more. */
  private static final class Node {
    final List<Scored> trees = new ArrayList<>(1);
    final PriorityQueue<Choice> queue = new PriorityQueue<>(2);

    /** The score and the words of the best tree, if it can be built. */
    double bound = Double.NEGATIVE_INFINITY;

    int[] wording = NO_WORDS;
  }

  /** An edge over the nodes of its daughters, with its own score. The top's have no edge. */
  private record Step(
      @Nullable Edge edge, @Nullable Node left, @Nullable Node right, double local) {}

  /** A step over the trees of given ranks in its daughters. */
  private record Choice(Step step, int leftRank, int rightRank, double score, int serial)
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
      Cell cell,
      List<Instance> roots,
      RankingModel model,
      WordScores words,
      Builder builder,
      Workspace work) {
    this.work = work;
    this.builder = builder;
    this.model = model;
    this.words = words;
    for (Node node : new Seeds().expand(cell, roots, work)) {
      offer(top, new Step(null, node, null, 0), 0, 0, node.bound + words.ends(node.wording));
    }
  }

  /** The next best tree, or null at the end. */
  public @Nullable Scored next() {
    boolean more = !ahead.isEmpty() || takeAhead();
    long floor = Math.max(work.remaining() - LOOKAHEAD_UNITS, work.remaining() / 2);
    while (more && ahead.size() < words.lookahead() && work.remaining() > floor) {
      more = takeAhead();
    }
    Scored best = ahead.stream().max(Comparator.comparingDouble(Scored::score)).orElse(null);
    ahead.remove(best);
    return best;
  }

  private boolean takeAhead() {
    Scored next = tree(top, taken);
    if (next != null) {
      taken++;
      ahead.add(next);
    }
    return next != null;
  }

  /** Gives each node its first choices. */
  private final class Seeds extends Expansion<Node> {
    private final int[] one = new int[1];
    private final int[] two = new int[2];

    Seeds() {
      super(model);
    }

    @Override
    Node newNode() {
      return new Node();
    }

    @Override
    void addWord(Node node, Edge edge, Word word, int[] ancestors) {
      double score = score(word, String.join(" ", word.forms()), ancestors) + words.score(word);
      seed(node, new Step(edge, null, null, score), score, words.wording(word), NO_WORDS);
    }

    private double score(Word word, String form, int[] ancestors) {
      Word inner = word.inner();
      int symbol = symbol(word);
      return inner == null
          ? model.scoreLeaf(ancestors, symbol, form) + model.scoreEntry(word.entry().name())
          : model.score(ancestors, symbol, new int[] {symbol(inner)})
              + score(inner, form, below(symbol, ancestors));
    }

    @Override
    void addRule(
        Group<Node> mother,
        Edge edge,
        int[] ancestors,
        Group<Node> left,
        @Nullable Group<Node> right) {
      Node first = left.node();
      if (right == null) {
        one[0] = left.symbol();
        double local = model.score(ancestors, mother.symbol(), one);
        Step step = new Step(edge, first, null, local);
        seed(mother.node(), step, local + first.bound, first.wording, NO_WORDS);
        return;
      }
      Node second = right.node();
      two[0] = left.symbol();
      two[1] = right.symbol();
      double local = model.score(ancestors, mother.symbol(), two);
      double bound = local + first.bound + second.bound + words.seam(first.wording, second.wording);
      seed(
          mother.node(),
          new Step(edge, first, second, local),
          bound,
          first.wording,
          second.wording);
    }

    private void seed(Node node, Step step, double bound, int[] left, int[] right) {
      offer(node, step, 0, 0, bound);
      if (bound > node.bound) {
        node.bound = bound;
        node.wording = joined(left, right);
      }
    }
  }

  private static int[] joined(int[] left, int[] right) {
    if (right.length == 0) {
      return left;
    }
    int[] both = Arrays.copyOf(left, left.length + right.length);
    System.arraycopy(right, 0, both, left.length, right.length);
    return both;
  }

  private void offer(Node node, Step step, int leftRank, int rightRank, double score) {
    work.charge(32);
    if (++choices > MAX_CHOICES) {
      throw new TooLargeException("unpacking has more than " + MAX_CHOICES + " hypotheses");
    }
    node.queue.add(new Choice(step, leftRank, rightRank, score, choices));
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
    Step step = choice.step;
    if (step.left == null) {
      Word word = Objects.requireNonNull(Objects.requireNonNull(step.edge).word);
      build(node, step, List.of(), step.local, words.wording(word));
      return;
    }
    Scored left = tree(step.left, choice.leftRank);
    Scored right = left == null || step.right == null ? null : tree(step.right, choice.rightRank);
    if (left == null || (right == null && step.right != null)) {
      return;
    }
    double score = step.local + left.score;
    if (right != null) {
      score += right.score + words.seam(left.wording, right.wording);
    } else if (step.edge == null) {
      score += words.ends(left.wording);
    }
    if (score < choice.score - TOLERANCE) {
      offer(node, step, choice.leftRank, choice.rightRank, score);
      return;
    }
    if (choice.rightRank == 0) {
      offer(node, step, choice.leftRank + 1, 0, score);
    }
    if (right == null) {
      build(node, step, List.of(left.tree), score, left.wording);
    } else {
      offer(node, step, choice.leftRank, choice.rightRank + 1, score);
      build(node, step, List.of(left.tree, right.tree), score, joined(left.wording, right.wording));
    }
  }

  private void build(Node node, Step step, List<Tree> daughters, double score, int[] wording) {
    Tree tree = step.edge == null ? daughters.get(0) : builder.build(step.edge, daughters);
    if (tree != null) {
      node.trees.add(new Scored(tree, score, wording));
    }
  }
}
