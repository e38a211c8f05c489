package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Restrictor;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.rank.Derivation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replays the forest's rule applications on whole structures, each only once. */
public final class Builder {
  /** The most cells of whole structures that are kept, at four bytes each. */
  private static final long MAX_CELLS = 128L << 20;

  private final Workspace work;
  private final Restrictor finished;
  private final Signs signs;
  private final Map<Key, Optional<Tree>> built = new HashMap<>();
  private long cells;

  private record Key(Edge edge, List<Tree> daughters) {}

  /** The structures that trees are built from. By default they are the chart's own. */
  public interface Signs {
    default Dag dag(Word word) {
      return word.dag();
    }

    default Rule rule(Rule rule) {
      return rule;
    }

    /** Adds to a rule application that is in the unifier, before it is copied. */
    default void decorate(Rule rule, Cell cell) {}
  }

  public Builder(Workspace work, Restrictor finished, Signs signs) {
    this.work = work;
    this.finished = finished;
    this.signs = signs;
  }

  /** The tree of an edge over these daughters, or null if the restrictor hid a clash. */
  @Nullable Tree build(Edge edge, List<Tree> daughters) {
    return built.computeIfAbsent(new Key(edge, daughters), this::replay).orElse(null);
  }

  private Optional<Tree> replay(Key key) {
    Word word = key.edge.word;
    if (word != null) {
      return Optional.of(new Tree(key.edge, List.of(), signs.dag(word)));
    }
    Rule rule = signs.rule(Objects.requireNonNull(key.edge.rule));
    Unifier unifier = work.fresh();
    int root = unifier.load(rule.dag);
    for (int i = 0; i < rule.daughters.length; i++) {
      if (!unifier.unify(rule.daughters[i], unifier.load(key.daughters.get(i).dag()))) {
        return Optional.empty();
      }
    }
    signs.decorate(rule, key.edge.cell);
    Dag dag = unifier.copy(root, finished);
    if (dag == null) {
      return Optional.empty();
    }
    cells += dag.size();
    if (cells > MAX_CELLS) {
      throw new TooLargeException("unpacking needs more than " + (MAX_CELLS >> 18) + " MB");
    }
    return Optional.of(new Tree(key.edge, key.daughters, dag));
  }

  /** The trees below an edge that have a derivation's names and shape. */
  public List<Tree> matching(Edge host, Derivation wanted) {
    return matching(host, wanted, new IdentityHashMap<>());
  }

  private List<Tree> matching(
      Edge host, Derivation wanted, Map<Derivation, Map<Edge, List<Tree>>> memo) {
    Map<Edge, List<Tree>> known = memo.computeIfAbsent(wanted, key -> new HashMap<>());
    List<Tree> trees = known.get(host);
    if (trees != null) {
      return trees;
    }
    trees = new ArrayList<>();
    for (Edge edge : host.alternatives()) {
      if (!sameTop(edge, wanted)) {
        continue;
      }
      List<List<Tree>> choices = List.of(List.of());
      for (int i = 0; i < edge.daughters.length && !choices.isEmpty(); i++) {
        List<Tree> below = matching(edge.daughters[i], wanted.daughters().get(i), memo);
        choices =
            choices.stream()
                .flatMap(
                    chosen ->
                        below.stream()
                            .map(next -> Stream.concat(chosen.stream(), Stream.of(next)).toList()))
                .toList();
      }
      for (List<Tree> daughters : choices) {
        Tree tree = build(edge, daughters);
        if (tree != null) {
          trees.add(tree);
        }
      }
    }
    known.put(host, trees);
    return trees;
  }

  private static boolean sameTop(Edge edge, Derivation wanted) {
    if (edge.word != null) {
      return edge.word.is(wanted);
    }
    return Objects.requireNonNull(edge.rule).name.equalsIgnoreCase(wanted.name())
        && edge.daughters.length == wanted.daughters().size();
  }
}
