package dev.wataru.hpsg.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The features of a ranking model that is being trained: each local tree of any forest, and with up
 * to two ancestors those of the gold trees. Local trees share the weights of their mother and of
 * their mother with each daughter. The written model has those added in, so that it needs only the
 * template that every DELPH-IN processor reads.
 *
 * <p>Thread-safe once the gold trees are {@link #support}ed.
 */
public final class LocalTrees implements Symbols {
  /** Stands for a daughter that is not there. */
  public static final int NONE = 0;

  private static final int ROOT = 1;
  private static final int ANY = 2;
  private static final int GRANDPARENTS = 2;
  private static final int BITS = 21;
  private static final int MASK = (1 << BITS) - 1;

  /** A lighter feature is left out of the model. */
  private static final double LIGHTEST = 0.02;

  private final Function<String, Optional<String>> typeOfEntry;
  private final Map<String, Integer> symbols = new HashMap<>();
  private final List<String> names = new ArrayList<>(List.of("", RankingModel.ROOT, ""));
  private final Map<Long, LocalTree> trees = new ConcurrentHashMap<>();
  private final Map<Long, LocalTree> shared = new ConcurrentHashMap<>();

  /** The leaf of a type with a word that no gold tree gives it. It has no weight of its own. */
  private final LocalTree unseenLeaf = new LocalTree();

  /**
   * Features over some rules and lexical types.
   *
   * @param typeOfEntry gives the lexical type of an entry, if the grammar has it
   */
  public LocalTrees(
      Collection<String> rulesAndTypes, Function<String, Optional<String>> typeOfEntry) {
    this.typeOfEntry = typeOfEntry;
    rulesAndTypes.forEach(this::intern);
  }

  private int intern(String name) {
    return symbols.computeIfAbsent(
        name.toLowerCase(Locale.ROOT),
        key -> {
          if (names.size() > MASK) {
            throw new IllegalArgumentException(
                "the treebanks have over " + MASK + " distinct words");
          }
          names.add(key);
          return names.size() - 1;
        });
  }

  @Override
  public int symbol(String name) {
    return symbols.getOrDefault(name.toLowerCase(Locale.ROOT), NONE);
  }

  @Override
  public int rootSymbol() {
    return ROOT;
  }

  @Override
  public int grandparents() {
    return GRANDPARENTS;
  }

  /** Adds the features of a gold tree. */
  public void support(Derivation gold) {
    walk(gold, new int[] {ROOT}, true, new ArrayList<>());
  }

  /** The most specific feature at each node of a tree. */
  public List<LocalTree> of(Derivation tree) {
    List<LocalTree> found = new ArrayList<>();
    walk(tree, new int[] {ROOT}, false, found);
    return found;
  }

  private int symbol(Derivation node) {
    return symbol(node.form() == null ? node.name() : typeOfEntry.apply(node.name()).orElse(""));
  }

  private void walk(Derivation node, int[] ancestors, boolean adds, List<LocalTree> found) {
    int mother = symbol(node);
    String form = node.form();
    List<Derivation> daughters = node.daughters();
    LocalTree local;
    if (form == null) {
      int right = daughters.size() > 1 ? symbol(daughters.get(1)) : NONE;
      local = rule(mother, daughters.isEmpty() ? NONE : symbol(daughters.get(0)), right);
    } else if (adds) {
      local =
          trees.computeIfAbsent(
              key(mother, intern(Quoted.write(form)), NONE), key -> new LocalTree());
    } else {
      local = leaf(mother, form);
    }
    for (int i = 0; adds && i < ancestors.length; i++) {
      LocalTree shorter = local;
      Map<Integer, LocalTree> longer = shorter.longer == null ? new TreeMap<>() : shorter.longer;
      shorter.longer = longer;
      local = longer.computeIfAbsent(ancestors[i], key -> new LocalTree(shorter.parts));
    }
    found.add(adds ? local : longest(local, ancestors));
    int[] above =
        IntStream.concat(IntStream.of(mother), Arrays.stream(ancestors))
            .limit(GRANDPARENTS)
            .toArray();
    daughters.forEach(daughter -> walk(daughter, above, adds, found));
  }

  /** The feature of a rule application. Ancestors come nearest first. */
  public LocalTree rule(int[] ancestors, int mother, int left, int right) {
    return longest(rule(mother, left, right), ancestors);
  }

  private LocalTree rule(int mother, int left, int right) {
    long key = key(mother, left, right);
    LocalTree known = trees.get(key);
    return known != null
        ? known
        : trees.computeIfAbsent(
            key,
            absent ->
                right == NONE
                    ? new LocalTree(shared(mother, ANY, ANY), shared(ANY, left, NONE))
                    : new LocalTree(
                        shared(mother, ANY, ANY),
                        shared(mother, left, ANY),
                        shared(mother, ANY, right),
                        shared(ANY, left, NONE),
                        shared(ANY, right, NONE)));
  }

  private LocalTree shared(int mother, int left, int right) {
    return shared.computeIfAbsent(key(mother, left, right), key -> new LocalTree());
  }

  /** The feature of a lexical type over its words. */
  public LocalTree leaf(int[] ancestors, int type, String form) {
    return longest(leaf(type, form), ancestors);
  }

  private LocalTree leaf(int type, String form) {
    return trees.getOrDefault(key(type, symbol(Quoted.write(form)), NONE), unseenLeaf);
  }

  private static LocalTree longest(LocalTree local, int[] ancestors) {
    LocalTree longest = local;
    for (int ancestor : ancestors) {
      LocalTree longer = longest.longer == null ? null : longest.longer.get(ancestor);
      if (longer == null) {
        break;
      }
      longest = longer;
    }
    return longest;
  }

  /** Multiplying by an odd number is one to one, and spreads the hash codes. */
  private static long key(int mother, int left, int right) {
    return ((long) mother << 2 * BITS | (long) left << BITS | right) * 0x9E3779B97F4A7C15L;
  }

  private static long unkey(long key) {
    return key * 0xF1DE83E19937733DL;
  }

  /** Whether training may move a feature's weight. */
  boolean isFree(LocalTree feature) {
    return feature != unseenLeaf;
  }

  void forEach(Consumer<LocalTree> action) {
    shared.values().forEach(action);
    trees.values().forEach(tree -> forEach(tree, action));
  }

  private static void forEach(LocalTree tree, Consumer<LocalTree> action) {
    action.accept(tree);
    if (tree.longer != null) {
      tree.longer.values().forEach(longer -> forEach(longer, action));
    }
  }

  /** The features with their present weights, in an order that depends on nothing else. */
  List<Feature> features() {
    Map<Long, LocalTree> sorted = new TreeMap<>();
    trees.forEach((key, tree) -> sorted.put(unkey(key), tree));
    List<Feature> features = new ArrayList<>();
    sorted.forEach(
        (key, tree) -> {
          List<String> local =
              IntStream.of(2 * BITS, BITS, 0)
                  .mapToObj(shift -> names.get((int) (key >> shift) & MASK))
                  .toList();
          if (!local.get(0).isEmpty() && !local.get(1).isEmpty()) {
            collect(
                tree,
                tree.score(),
                List.of(),
                local.subList(0, local.get(2).isEmpty() ? 2 : 3),
                features);
          }
        });
    return features;
  }

  private void collect(
      LocalTree tree,
      double weight,
      List<String> ancestors,
      List<String> local,
      List<Feature> features) {
    if (Math.abs(weight) >= LIGHTEST) {
      features.add(new Feature(Feature.SUBTREE, ancestors, local, Math.round(weight * 1e4) / 1e4));
    }
    if (tree.longer != null) {
      tree.longer.forEach(
          (ancestor, longer) ->
              collect(
                  longer,
                  longer.weight,
                  Stream.concat(Stream.of(names.get(ancestor)), ancestors.stream()).toList(),
                  local,
                  features));
    }
  }
}
