package dev.wataru.semantics;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * An MRS as a bag of facts, each a name and a tuple of numbered variables. Sorts, predications,
 * constraints, the top and the index all become facts, so that comparison treats them alike.
 */
final class FactGraph {
  private static final char SEPARATOR = '\0';

  private final List<String> names = new ArrayList<>();
  private final List<int[]> tuples = new ArrayList<>();
  private final long[] hashes;
  private final int variables;

  FactGraph(Mrs mrs) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    if (mrs.top() != null) {
      add("top", List.of(mrs.top()), numbers);
    }
    if (mrs.index() != null) {
      add("index", List.of(mrs.index()), numbers);
    }
    for (Ep ep : mrs.rels()) {
      StringBuilder name = new StringBuilder("ep ").append(Predicates.normalize(ep.predicate()));
      List<String> tuple = new ArrayList<>(List.of(ep.label()));
      new TreeMap<>(ep.args())
          .forEach(
              (role, value) -> {
                name.append(SEPARATOR).append(role);
                tuple.add(value);
              });
      if (ep.carg() != null) {
        name.append(SEPARATOR).append('"').append(ep.carg());
      }
      add(name.toString(), tuple, numbers);
    }
    mrs.hcons().forEach(c -> add("hcons " + c.relation(), List.of(c.left(), c.right()), numbers));
    mrs.icons().forEach(c -> add("icons " + c.relation(), List.of(c.left(), c.right()), numbers));
    numbers.forEach(
        (variable, number) -> {
          StringBuilder name = new StringBuilder("sort ").append(Mrs.sortOf(variable));
          new TreeMap<>(mrs.propertiesOf(variable))
              .forEach(
                  (property, value) ->
                      name.append(SEPARATOR)
                          .append(property)
                          .append(' ')
                          .append(value.toLowerCase(Locale.ROOT)));
          names.add(name.toString());
          tuples.add(new int[] {number});
        });
    variables = numbers.size();
    hashes = names.stream().mapToLong(FactGraph::hash).toArray();
  }

  private void add(String name, List<String> members, Map<String, Integer> numbers) {
    int[] tuple = new int[members.size()];
    for (int i = 0; i < tuple.length; i++) {
      tuple[i] = numbers.computeIfAbsent(members.get(i), variable -> numbers.size());
    }
    names.add(name);
    tuples.add(tuple);
  }

  long[] initialColours() {
    return new long[variables];
  }

  /** Recolours each variable by the facts it is in, until no class of equal colours splits. */
  long[] refine(long[] start) {
    long[] colours = start;
    int classes = classes(colours);
    while (true) {
      long[] next = new long[variables];
      for (int v = 0; v < variables; v++) {
        next[v] = mix(colours[v]);
      }
      for (int fact = 0; fact < hashes.length; fact++) {
        long colour = colour(fact, colours);
        int[] tuple = tuples.get(fact);
        for (int i = 0; i < tuple.length; i++) {
          next[tuple[i]] += mix(colour + i);
        }
      }
      int split = classes(next);
      if (split <= classes || split == variables) {
        return next;
      }
      colours = next;
      classes = split;
    }
  }

  /** Gives one variable a colour of its own, and refines. */
  long[] individualize(long[] colours, int variable) {
    long[] copy = colours.clone();
    copy[variable] = mix(~copy[variable]);
    return refine(copy);
  }

  long fingerprint(long[] colours) {
    long sum = 0;
    for (int fact = 0; fact < hashes.length; fact++) {
      sum += colour(fact, colours);
    }
    return sum;
  }

  /** Whether a renaming turns these facts into those of another graph. No hash decides this. */
  boolean mapsOnto(FactGraph other, int[] renaming) {
    return facts(v -> renaming[v]).equals(other.facts(v -> v));
  }

  private record Fact(String name, IntBuffer tuple) {}

  private Map<Fact, Integer> facts(IntUnaryOperator rename) {
    Map<Fact, Integer> bag = new HashMap<>();
    for (int fact = 0; fact < hashes.length; fact++) {
      int[] tuple = tuples.get(fact).clone();
      Arrays.setAll(tuple, i -> rename.applyAsInt(tuple[i]));
      bag.merge(new Fact(names.get(fact), IntBuffer.wrap(tuple)), 1, Integer::sum);
    }
    return bag;
  }

  private long colour(int fact, long[] colours) {
    long colour = hashes[fact];
    for (int variable : tuples.get(fact)) {
      colour = mix(colour + colours[variable]);
    }
    return colour;
  }

  private static int classes(long[] colours) {
    long[] sorted = colours.clone();
    Arrays.sort(sorted);
    int classes = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        classes++;
      }
    }
    return classes;
  }

  /** FNV-1a. */
  private static long hash(String name) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < name.length(); i++) {
      hash = (hash ^ name.charAt(i)) * 0x100000001b3L;
    }
    return mix(hash);
  }

  /** One step of SplitMix64. */
  private static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
