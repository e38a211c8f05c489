package dev.wataru.semantics.graph;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small DMRS, with its nodes numbered in surface order, so that a set of nodes is the bits of a
 * {@code long}. Immutable.
 */
public final class Graph {
  public static final int MAX_NODES = Long.SIZE;

  private static final String RESTRICTION = "RSTR";

  /** Section 5.4.1: by start, wider first, quantifiers first, abstract first, then by name. */
  private static final Comparator<Node> SURFACE_ORDER =
      Comparator.<Node>comparingInt(
              node -> node.span() == null ? Integer.MAX_VALUE : node.span().from())
          .thenComparingInt(node -> node.span() == null ? 0 : -node.span().to())
          .thenComparing(node -> node.sort() != null)
          .thenComparing(node -> node.predicate().startsWith("_"))
          .thenComparing(Node::predicate);

  private final List<Node> nodes;
  private final List<Dmrs.Link> links;
  private final int top;
  private final long[] neighbours;
  private final long[] children;

  private Graph(List<Node> nodes, List<Dmrs.Link> links, int top) {
    this.nodes = List.copyOf(nodes);
    this.links = List.copyOf(links);
    this.top = top;
    neighbours = new long[nodes.size()];
    children = new long[nodes.size()];
    for (Dmrs.Link link : links) {
      neighbours[link.from()] |= bit(link.to());
      neighbours[link.to()] |= bit(link.from());
      children[parent(link)] |= bit(child(link));
    }
  }

  /**
   * The graph of a DMRS. Its nodes have no surface information.
   *
   * @throws IllegalArgumentException if it has more than {@link #MAX_NODES} nodes
   */
  public static Graph of(Dmrs dmrs) {
    return of(dmrs, UnaryOperator.identity());
  }

  /** The same, with each node replaced: by an equal one, say, that many graphs share. */
  public static Graph of(Dmrs dmrs, UnaryOperator<Node> replace) {
    if (dmrs.nodes().size() > MAX_NODES) {
      throw new IllegalArgumentException("a graph has at most " + MAX_NODES + " nodes");
    }
    List<Integer> ids = new ArrayList<>();
    List<Node> nodes = new ArrayList<>();
    dmrs.nodes().entrySet().stream()
        .sorted(Map.Entry.comparingByValue(SURFACE_ORDER))
        .forEachOrdered(
            entry -> {
              Node node = entry.getValue();
              ids.add(entry.getKey());
              nodes.add(
                  replace.apply(
                      new Node(
                          node.predicate(),
                          node.sort(),
                          node.properties(),
                          node.carg(),
                          null,
                          null)));
            });
    List<Dmrs.Link> links = new ArrayList<>();
    for (Dmrs.Link link : dmrs.links()) {
      links.add(
          new Dmrs.Link(
              ids.indexOf(link.from()), ids.indexOf(link.to()), link.role().intern(), link.post()));
    }
    return new Graph(nodes, links, ids.indexOf(dmrs.top() == null ? dmrs.index() : dmrs.top()));
  }

  /**
   * Whether a traversal follows a link from its functor to its argument (algorithm 5). Those of
   * quantifiers and of non-scopal modifiers are followed backwards.
   */
  public static boolean isToOriented(Dmrs.Link link) {
    return !link.role().equals(RESTRICTION) && link.post() != Dmrs.Post.EQ;
  }

  static int parent(Dmrs.Link link) {
    return isToOriented(link) ? link.from() : link.to();
  }

  static int child(Dmrs.Link link) {
    return isToOriented(link) ? link.to() : link.from();
  }

  /** The set of one node. */
  public static long bit(int node) {
    return 1L << node;
  }

  public static boolean has(long set, int node) {
    return (set & bit(node)) != 0;
  }

  /** The nodes of a set, in surface order. */
  public static int[] members(long set) {
    int[] members = new int[Long.bitCount(set)];
    long left = set;
    for (int i = 0; i < members.length; i++, left &= left - 1) {
      members[i] = Long.numberOfTrailingZeros(left);
    }
    return members;
  }

  public int size() {
    return nodes.size();
  }

  public Node node(int number) {
    return nodes.get(number);
  }

  public List<Dmrs.Link> links() {
    return links;
  }

  /** The top node, or else the index's, or -1. */
  public int top() {
    return top;
  }

  /** The nodes that pass a test. */
  public long where(Predicate<Node> test) {
    long set = 0;
    for (int i = 0; i < size(); i++) {
      set |= test.test(node(i)) ? bit(i) : 0;
    }
    return set;
  }

  /** The nodes that a link joins with one of a set, in either direction. */
  public long neighbours(long set) {
    return union(neighbours, set);
  }

  /** The nodes that are arguments of a node. */
  public long arguments(int node) {
    long set = 0;
    for (Dmrs.Link link : links) {
      set |= link.from() == node && !link.role().equals(Dmrs.BARE_ROLE) ? bit(link.to()) : 0;
    }
    return set;
  }

  /** The quantifier of a node, or -1. */
  public int quantifier(int node) {
    for (Dmrs.Link link : links) {
      if (link.to() == node && link.role().equals(RESTRICTION)) {
        return link.from();
      }
    }
    return -1;
  }

  private static long union(long[] sets, long members) {
    long union = 0;
    for (long left = members; left != 0; left &= left - 1) {
      union |= sets[Long.numberOfTrailingZeros(left)];
    }
    return union;
  }

  private static long closure(long[] steps, long start, long within) {
    long reached = 0;
    for (long fresh = start; fresh != 0; fresh = union(steps, fresh) & within & ~reached) {
      reached |= fresh;
    }
    return reached;
  }

  /** Whether a set has nodes, and its own links join them all (section 5.3.1). */
  public boolean isConnected(long set) {
    return set != 0 && closure(neighbours, Long.lowestOneBit(set), set) == set;
  }

  /** The subgraph on a set, if links in their orientation reach all of it from one node. */
  public Optional<Subgraph> subgraph(long set) {
    for (int root : members(set)) {
      if (closure(children, bit(root), set) == set) {
        return Optional.of(new Subgraph(this, root, set));
      }
    }
    return Optional.empty();
  }

  /** All nodes: those of the rooted traversal from the top, then any that it leaves unreached. */
  public int[] rootedOrder() {
    long all = where(node -> true);
    int[] reached = top < 0 ? new int[0] : new Subgraph(this, top, all).traversal();
    long rest = all;
    for (int node : reached) {
      rest &= ~bit(node);
    }
    return IntStream.concat(Arrays.stream(reached), Arrays.stream(members(rest))).toArray();
  }

  /** For each node and each depth, the node with its descendants to that depth (algorithm 8). */
  public List<Subgraph> subgraphsToDepth(int depth, long within) {
    Map<Long, Subgraph> found = new LinkedHashMap<>();
    for (int root : members(within)) {
      long set = bit(root);
      for (int level = 0; level <= depth; level++) {
        found.putIfAbsent(set, new Subgraph(this, root, set));
        set |= union(children, set) & within;
      }
    }
    return List.copyOf(found.values());
  }

  /**
   * The connected sets with one node for each of some tokens (algorithm 7), each {@linkplain
   * #completed completed} from the optional nodes.
   */
  public Set<Long> setsOf(List<String> tokens, long optional) {
    Set<Long> sets = Set.of(0L);
    for (String token : tokens) {
      int[] matches = members(where(node -> Simplifications.token(node).equals(token)));
      Set<Long> longer = new TreeSet<>();
      for (long set : sets) {
        Arrays.stream(matches)
            .filter(node -> !has(set, node))
            .forEach(node -> longer.add(set | bit(node)));
      }
      sets = longer;
    }
    return sets.stream()
        .map(set -> completed(set, optional))
        .filter(this::isConnected)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A set with those optional nodes all of whose arguments it holds (section 6.1.2). */
  public long completed(long set, long optional) {
    long whole = set;
    for (int node : members(optional & neighbours(set))) {
      long arguments = arguments(node);
      whole |= arguments != 0 && (arguments & ~set) == 0 ? bit(node) : 0;
    }
    return whole;
  }

  /** Gives each connected set of at most so many nodes, once. */
  public void connectedSets(int order, long within, LongConsumer action) {
    long left = within;
    for (int first : members(within)) {
      left &= ~bit(first);
      extend(bit(first), left, order, action);
    }
  }

  private void extend(long set, long free, int order, LongConsumer action) {
    action.accept(set);
    if (Long.bitCount(set) < order) {
      long left = free;
      for (int next : members(neighbours(set) & free)) {
        left &= ~bit(next);
        extend(set | bit(next), left, order, action);
      }
    }
  }

  /** This graph with other links, and without some nodes and theirs. */
  Graph changed(List<Dmrs.Link> newLinks, long removed) {
    IntUnaryOperator number = node -> node - Long.bitCount(removed & (bit(node) - 1));
    return new Graph(
        IntStream.range(0, size())
            .filter(node -> !has(removed, node))
            .mapToObj(this::node)
            .toList(),
        newLinks.stream()
            .filter(link -> !has(removed, link.from()) && !has(removed, link.to()))
            .map(
                link ->
                    new Dmrs.Link(
                        number.applyAsInt(link.from()),
                        number.applyAsInt(link.to()),
                        link.role(),
                        link.post()))
            .toList(),
        top < 0 || has(removed, top) ? -1 : number.applyAsInt(top));
  }
}
