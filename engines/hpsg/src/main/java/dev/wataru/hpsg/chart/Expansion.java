package dev.wataru.hpsg.chart;

import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.rank.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Walks a forest so that each node has one symbol and one line of ancestors, which is all that a
 * ranking model's features look at. A node is whole before another is built on it.
 *
 * @param <N> what the subclass keeps of a node
 */
abstract class Expansion<N> {
  private static final int NO_SLOT = -1;

  private final Symbols symbols;
  private final Map<String, Integer> symbolOfName = new IdentityHashMap<>();
  private final Map<Context, List<Group<N>>> groups = new HashMap<>();

  /** The alternatives of a host that have one symbol. */
  record Group<N>(int symbol, N node) {}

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

  Expansion(Symbols symbols) {
    this.symbols = symbols;
  }

  abstract N newNode();

  /** Adds a word to a node. Ancestors come nearest first. */
  abstract void addWord(N node, Edge edge, Word word, int[] ancestors);

  /** Adds a rule application to a node. */
  abstract void addRule(
      Group<N> mother, Edge edge, int[] ancestors, Group<N> left, @Nullable Group<N> right);

  /** The top nodes of the edges in a cell that could meet one of the root conditions. */
  final List<N> expand(Cell cell, List<Instance> roots, Workspace work) {
    int[] ancestors = below(symbols.rootSymbol(), new int[0]);
    List<N> tops = new ArrayList<>();
    for (Edge host : cell.edges) {
      if (roots.stream().anyMatch(root -> work.unifiable(root.dag(), host.dag))) {
        split(host, NO_SLOT, ancestors).forEach(group -> tops.add(group.node));
      }
    }
    return tops;
  }

  final int symbol(Word word) {
    return symbol(word.label());
  }

  private int symbol(String name) {
    return symbolOfName.computeIfAbsent(name, symbols::symbol);
  }

  /** The ancestors of the daughters of a node. */
  final int[] below(int symbol, int[] ancestors) {
    int[] longer = new int[Math.min(ancestors.length + 1, symbols.grandparents())];
    if (longer.length > 0) {
      longer[0] = symbol;
      System.arraycopy(ancestors, 0, longer, 1, longer.length - 1);
    }
    return longer;
  }

  /** A host's alternatives that fit a slot, by symbol, on which the parent's score turns. */
  private List<Group<N>> split(Edge host, int slot, int[] ancestors) {
    Context context = new Context(host, slot, ancestors);
    List<Group<N>> found = groups.get(context);
    if (found == null) {
      found = new ArrayList<>(2);
      for (Edge edge : host.alternatives()) {
        if (slot == NO_SLOT || edge.ownSlots.get(slot)) {
          add(edge, ancestors, found);
        }
      }
      groups.put(context, found);
    }
    return found;
  }

  private void add(Edge edge, int[] ancestors, List<Group<N>> found) {
    Word word = edge.word;
    if (word != null) {
      addWord(group(symbol(word), found).node, edge, word, ancestors);
      return;
    }
    Rule rule = Objects.requireNonNull(edge.rule);
    int symbol = symbol(rule.name);
    int[] above = below(symbol, ancestors);
    List<Group<N>> lefts = split(edge.daughters[0], rule.slot(0), above);
    if (edge.daughters.length == 1) {
      for (Group<N> left : lefts) {
        addRule(group(symbol, found), edge, ancestors, left, null);
      }
    } else if (!lefts.isEmpty()) {
      List<Group<N>> rights = split(edge.daughters[1], rule.slot(1), above);
      for (Group<N> left : lefts) {
        for (Group<N> right : rights) {
          addRule(group(symbol, found), edge, ancestors, left, right);
        }
      }
    }
  }

  private Group<N> group(int symbol, List<Group<N>> found) {
    for (Group<N> group : found) {
      if (group.symbol == symbol) {
        return group;
      }
    }
    Group<N> group = new Group<>(symbol, newNode());
    found.add(group);
    return group;
  }
}
