package dev.wataru.semantics;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Two MRSs are isomorphic if a one-to-one renaming of variables makes them equal, apart from order,
 * spans and the spelling of predicates. The top, the index, sorts, constant arguments and both
 * kinds of constraint count.
 *
 * <p>The test is colour refinement with individualization (McKay and Piperno 2014, section 2).
 */
public final class Isomorphism {
  /**
   * The most wrong guesses in one test, each costing a refinement. Refinement alone tells apart the
   * MRSs that grammars produce; only contrived regular graphs need guesses undone.
   */
  private static final int MAX_BACKTRACKS = 10_000;

  private Isomorphism() {}

  /** Whether two MRSs are isomorphic, with equal variable properties. */
  public static boolean isomorphic(Mrs a, Mrs b) {
    return a.rels().size() == b.rels().size() && key(a).equals(key(b));
  }

  /** Whether two MRSs are isomorphic once their variable properties are set aside. */
  public static boolean isomorphicIgnoringProperties(Mrs a, Mrs b) {
    return isomorphic(a.withoutProperties(), b.withoutProperties());
  }

  /** A key for sets and maps. Two keys are equal exactly if their MRSs are isomorphic. */
  public static Key key(Mrs mrs) {
    return new Key(new FactGraph(mrs));
  }

  /** An MRS up to isomorphism. */
  public static final class Key {
    private final FactGraph graph;
    private final long[] colours;
    private final long fingerprint;

    private Key(FactGraph graph) {
      this.graph = graph;
      colours = graph.refine(graph.initialColours());
      fingerprint = graph.fingerprint(colours);
    }

    /** A hash that isomorphic MRSs share, in every process, and others almost never do. */
    public long fingerprint() {
      return fingerprint;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(fingerprint);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && fingerprint == key.fingerprint
          && colours.length == key.colours.length
          && search(this, key);
    }
  }

  /** Colourings of both graphs, and the pairing to try next for the first tied variable. */
  private static final class Choice {
    final long[] left;
    final long[] right;
    final int tied;
    int candidate;

    Choice(long[] left, long[] right) {
      this.left = left;
      this.right = right;
      tied = firstTie(left);
    }
  }

  private static boolean search(Key a, Key b) {
    if (a.graph.mapsOnto(b.graph, pairing(a.colours, b.colours))) {
      return true;
    }
    Deque<Choice> choices = new ArrayDeque<>(List.of(new Choice(a.colours, b.colours)));
    int backtracks = 0;
    while (!choices.isEmpty()) {
      Choice choice = choices.element();
      if (choice.tied < 0 || choice.candidate == choice.right.length) {
        choices.pop();
        backtracks++;
      } else if (choice.right[choice.candidate++] == choice.left[choice.tied]) {
        long[] left = a.graph.individualize(choice.left, choice.tied);
        long[] right = b.graph.individualize(choice.right, choice.candidate - 1);
        if (a.graph.fingerprint(left) != b.graph.fingerprint(right)) {
          backtracks++;
        } else if (a.graph.mapsOnto(b.graph, pairing(left, right))) {
          return true;
        } else {
          choices.push(new Choice(left, right));
        }
      }
      if (backtracks > MAX_BACKTRACKS) {
        throw new IllegalArgumentException(
            "the MRSs are too symmetric to compare in " + MAX_BACKTRACKS + " guesses");
      }
    }
    return false;
  }

  private static int firstTie(long[] colours) {
    Set<Long> seen = new HashSet<>();
    for (int i = 0; i < colours.length; i++) {
      if (!seen.add(colours[i])) {
        return i;
      }
    }
    return -1;
  }

  /** Pairs the variables of two graphs in the order of their colours. */
  private static int[] pairing(long[] left, long[] right) {
    int[] from = byColour(left);
    int[] to = byColour(right);
    int[] pairing = new int[from.length];
    for (int i = 0; i < from.length; i++) {
      pairing[from[i]] = to[i];
    }
    return pairing;
  }

  private static int[] byColour(long[] colours) {
    return IntStream.range(0, colours.length)
        .boxed()
        .sorted(Comparator.comparingLong(i -> colours[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}
