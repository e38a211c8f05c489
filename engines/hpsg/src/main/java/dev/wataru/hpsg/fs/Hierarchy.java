package dev.wataru.hpsg.fs;

import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Term;
import dev.wataru.semantics.SourceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A type hierarchy closed under greatest lower bounds (Aït-Kaci et al. 1989). Types are numbered so
 * that each comes after its supertypes, and the top is 0.
 */
record Hierarchy(List<String> names, int[][] parents) {
  /** Types are 16-bit numbers in the cache of greatest lower bounds. */
  static final int MAX_TYPES = 65_000;

  /** Builds the hierarchy of the definitions, and adds the missing bounds. */
  static Hierarchy close(String top, List<Definition> definitions, String source) {
    Hierarchy declared = declared(top, definitions);
    int count = declared.names.size();
    List<BitSet> codes = new ArrayList<>();
    for (long[] below : declared.descendants()) {
      codes.add(BitSet.valueOf(below));
    }
    addIntersections(declared, codes, source);
    List<String> names = new ArrayList<>(declared.names);
    Set<String> taken = new HashSet<>(names);
    for (int serial = 1; names.size() < codes.size(); serial++) {
      if (!taken.contains("glbtype" + serial)) {
        names.add("glbtype" + serial);
      }
    }
    return new Hierarchy(names, immediateParents(codes, count)).sorted();
  }

  private static Hierarchy declared(String top, List<Definition> definitions) {
    Map<String, Integer> ids = new LinkedHashMap<>(Map.of(top, 0));
    List<Definition> proper = definitions.stream().filter(d -> !d.key().equals(top)).toList();
    for (Definition definition : proper) {
      if (ids.size() >= MAX_TYPES) {
        throw definition.fault("a grammar may have at most " + MAX_TYPES + " types");
      }
      ids.put(definition.key(), ids.size());
    }
    int[][] parents = new int[ids.size()][0];
    for (int i = 0; i < proper.size(); i++) {
      Set<Integer> supertypes = new LinkedHashSet<>();
      for (Definition.Part part : proper.get(i).parts()) {
        for (Term term : part.terms()) {
          if (term instanceof Term.Type type) {
            Integer id = ids.get(type.name().equals("*top*") ? top : type.name());
            if (id == null) {
              throw new SourceException(
                  part.file(),
                  part.line(),
                  "in " + proper.get(i).name() + ": the type " + type.name() + " is not defined");
            }
            supertypes.add(id);
          }
        }
      }
      if (supertypes.isEmpty()) {
        throw proper.get(i).fault("a type needs a supertype");
      }
      parents[i + 1] = supertypes.stream().mapToInt(id -> id).toArray();
    }
    Hierarchy unsorted = new Hierarchy(List.copyOf(ids.keySet()), parents);
    int[] rank = unsorted.ranks();
    for (int type = 0; type < rank.length; type++) {
      if (rank[type] < 0) {
        int onCycle = type;
        for (int step = 0; step < rank.length; step++) {
          onCycle = Arrays.stream(parents[onCycle]).filter(p -> rank[p] < 0).min().orElseThrow();
        }
        throw proper.get(onCycle - 1).fault("the type is its own supertype");
      }
    }
    return unsorted.sorted();
  }

  /** Each type's place in a depth-first order with supertypes first; -1 on or below a cycle. */
  private int[] ranks() {
    int[] waiting = new int[parents.length];
    List<List<Integer>> children = new ArrayList<>();
    for (int type = 0; type < parents.length; type++) {
      children.add(new ArrayList<>());
    }
    for (int type = parents.length - 1; type >= 0; type--) {
      waiting[type] = parents[type].length;
      for (int parent : parents[type]) {
        children.get(parent).add(type);
      }
    }
    int[] rank = new int[parents.length];
    Arrays.fill(rank, -1);
    Deque<Integer> ready = new ArrayDeque<>(List.of(0));
    for (int next = 0; !ready.isEmpty(); next++) {
      int type = ready.pop();
      rank[type] = next;
      for (int child : children.get(type)) {
        if (--waiting[child] == 0) {
          ready.push(child);
        }
      }
    }
    return rank;
  }

  private Hierarchy sorted() {
    int[] rank = ranks();
    String[] sortedNames = new String[rank.length];
    int[][] sortedParents = new int[rank.length][];
    for (int type = 0; type < rank.length; type++) {
      sortedNames[rank[type]] = names.get(type);
      sortedParents[rank[type]] = Arrays.stream(parents[type]).map(p -> rank[p]).toArray();
    }
    return new Hierarchy(List.of(sortedNames), sortedParents);
  }

  /** For each type, itself and all below it as a bit set that ends at its last word in use. */
  long[][] descendants() {
    long[][] below = new long[parents.length][0];
    for (int type = parents.length - 1; type >= 0; type--) {
      if (below[type].length == 0) {
        below[type] = new long[(type >> 6) + 1];
      }
      long[] own = below[type];
      own[type >> 6] |= 1L << type;
      for (int parent : parents[type]) {
        if (below[parent].length < own.length) {
          below[parent] = Arrays.copyOf(below[parent], own.length);
        }
        long[] upper = below[parent];
        for (int word = type >> 6; word < own.length; word++) {
          upper[word] |= own[word];
        }
      }
    }
    return below;
  }

  /**
   * Closes the sets under intersection. It is enough to intersect each set with the declared ones,
   * and only with those that branch above a type of several parents.
   */
  private static void addIntersections(Hierarchy declared, List<BitSet> codes, String source) {
    BitSet joins = new BitSet();
    int[] children = new int[codes.size()];
    for (int type = 0; type < codes.size(); type++) {
      joins.set(type, declared.parents[type].length > 1);
      for (int parent : declared.parents[type]) {
        children[parent]++;
      }
    }
    List<long[]> open = new ArrayList<>();
    for (int type = 1; type < children.length; type++) {
      if (children[type] > 1 && codes.get(type).intersects(joins)) {
        open.add(codes.get(type).toLongArray());
      }
    }
    int declaredOpen = open.size();
    int[] firstWords = open.stream().mapToInt(Hierarchy::firstWord).toArray();
    Set<BitSet> known = new HashSet<>(codes);
    long[] meet = new long[(codes.size() >> 6) + 1];
    for (int i = 0; i < open.size(); i++) {
      long[] a = open.get(i);
      int first = firstWord(a);
      for (int j = 0; j < Math.min(i, declaredOpen); j++) {
        long[] b = open.get(j);
        int from = Math.max(first, firstWords[j]);
        int to = Math.min(a.length, b.length);
        long any = 0;
        for (int word = from; word < to; word++) {
          meet[word] = a[word] & b[word];
          any |= meet[word];
        }
        if (any != 0) {
          BitSet code = BitSet.valueOf(meet);
          Arrays.fill(meet, from, to, 0);
          if (known.add(code)) {
            codes.add(code);
            open.add(code.toLongArray());
          }
        }
      }
      if (codes.size() > MAX_TYPES) {
        throw new SourceException(
            source, "with its greatest lower bounds, the grammar has over " + MAX_TYPES + " types");
      }
    }
  }

  private static int firstWord(long[] bits) {
    int word = 0;
    while (bits[word] == 0) {
      word++;
    }
    return word;
  }

  /** Orders the sets by inclusion. Bit {@code i} stands for the declared type {@code i}. */
  private static int[][] immediateParents(List<BitSet> codes, int declared) {
    int[] size = codes.stream().mapToInt(BitSet::cardinality).toArray();
    int[] bySize =
        IntStream.range(0, size.length)
            .boxed()
            .sorted(Comparator.comparingInt(type -> size[type]))
            .mapToInt(type -> type)
            .toArray();
    BitSet[] holders = new BitSet[declared];
    Arrays.setAll(holders, type -> new BitSet());
    for (int place = 0; place < bySize.length; place++) {
      BitSet code = codes.get(bySize[place]);
      for (int bit = code.nextSetBit(0); bit >= 0; bit = code.nextSetBit(bit + 1)) {
        holders[bit].set(place);
      }
    }
    BitSet[] above = new BitSet[bySize.length];
    int[][] parents = new int[bySize.length][];
    for (int place = bySize.length - 1; place >= 0; place--) {
      int type = bySize[place];
      BitSet code = codes.get(type);
      BitSet all = (BitSet) holders[code.nextSetBit(0)].clone();
      if (type >= declared) {
        code.stream().forEach(bit -> all.and(holders[bit]));
      }
      above[place] = all;
      BitSet rest = (BitSet) all.clone();
      rest.clear(place);
      IntStream.Builder nearest = IntStream.builder();
      for (int next = rest.nextSetBit(0); next >= 0; next = rest.nextSetBit(next + 1)) {
        nearest.add(bySize[next]);
        rest.andNot(above[next]);
      }
      parents[type] = nearest.build().toArray();
    }
    return parents;
  }
}
