package dev.wataru.hpsg.rank;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a ranking model from counts in gold derivations: a probabilistic grammar with parent
 * annotation (Johnson 1998) in which lexical types are the preterminals and entries the words.
 *
 * <p>Each distribution is interpolated with a coarser one (Witten and Bell 1991): daughters given
 * two ancestors, one and none, then each daughter alone, then any symbol. In logarithms that is a
 * sum of one weight for each context and one for each event seen in it, which is what a {@link
 * RankingModel} adds up.
 */
public final class CountTrainer {
  private static final int GRANDPARENTS = 2;

  /** How many unseen events each distinct seen one stands for. */
  private static final double SMOOTHING = 3;

  private final Map<String, String> lexicalTypes;

  /** For each mother with its ancestors, outermost first, the counts of its daughters. */
  private final Map<List<String>, Counts<List<String>>> subtrees = new LinkedHashMap<>();

  private final Map<String, Counts<String>> firstDaughters = new TreeMap<>();
  private final Map<String, Counts<String>> laterDaughters = new TreeMap<>();
  private final Map<String, Counts<String>> entries = new TreeMap<>();
  private final Counts<String> tops = new Counts<>();
  private int missingEntries;

  /**
   * A trainer that has seen nothing.
   *
   * @param lexicalTypes the type of each of the grammar's entries, all names in lower case
   */
  public CountTrainer(Map<String, String> lexicalTypes) {
    this.lexicalTypes = lexicalTypes;
  }

  /** Counts a tree, less the subtrees directly above entries that the grammar lacks. */
  public void add(Derivation tree) {
    String top = symbol(tree);
    if (top != null) {
      tops.add(top);
    }
    count(tree, List.of(RankingModel.ROOT));
  }

  /** How many leaves so far named an entry that the grammar lacks. */
  public int missingEntries() {
    return missingEntries;
  }

  private @Nullable String symbol(Derivation node) {
    return node.form() == null ? node.name() : lexicalTypes.get(node.name());
  }

  private void count(Derivation node, List<String> ancestors) {
    String mother = symbol(node);
    if (mother == null) {
      missingEntries++;
      return;
    }
    if (node.form() != null) {
      entries.computeIfAbsent(mother, type -> new Counts<>()).add(node.name());
      return;
    }
    List<String> path =
        with(
            ancestors.subList(Math.max(0, ancestors.size() - GRANDPARENTS), ancestors.size()),
            List.of(mother));
    List<String> daughters =
        node.daughters().stream().map(this::symbol).filter(Objects::nonNull).toList();
    if (daughters.size() == node.daughters().size()) {
      for (int from = path.size() - 1; from >= 0; from--) {
        subtrees
            .computeIfAbsent(path.subList(from, path.size()), key -> new Counts<>())
            .add(daughters);
      }
      for (int i = 0; i < daughters.size(); i++) {
        (i == 0 ? firstDaughters : laterDaughters)
            .computeIfAbsent(mother, key -> new Counts<>())
            .add(daughters.get(i));
      }
    }
    node.daughters().forEach(daughter -> count(daughter, path));
  }

  /** The model of all trees added so far. */
  public RankingModel model() {
    Map<String, Integer> typeSizes = new TreeMap<>();
    lexicalTypes.values().forEach(type -> typeSizes.merge(type, 1, Integer::sum));
    double anySymbol = 1.0 / (firstDaughters.size() + typeSizes.size() + 1);
    List<Feature> features = new ArrayList<>();
    Map<List<String>, Double> contexts = new LinkedHashMap<>();
    contexts.put(List.of(RankingModel.UNKNOWN), 2 * Math.log(anySymbol));
    for (String top : tops.events()) {
      contexts.put(List.of(RankingModel.ROOT, top), tops.gain(top, anySymbol));
    }
    typeSizes.forEach(
        (type, size) -> {
          Counts<String> counts = entries.getOrDefault(type, new Counts<>());
          contexts.put(List.of(type), counts.backOff() - Math.log(size));
          for (String entry : counts.events()) {
            features.add(
                new Feature(
                    Feature.ENTRY,
                    List.of(),
                    List.of(RankingModel.ENTRY_MARK + entry),
                    counts.gain(entry, 1.0 / size)));
          }
        });
    addDaughters(Feature.FIRST_DAUGHTER, firstDaughters, anySymbol, features, contexts);
    addDaughters(Feature.LATER_DAUGHTER, laterDaughters, anySymbol, features, contexts);
    subtrees.forEach(
        (path, counts) -> {
          contexts.merge(path, counts.backOff(), Double::sum);
          for (List<String> daughters : counts.events()) {
            double gain = counts.gain(daughters, coarser(path, daughters, anySymbol));
            features.add(feature(Feature.SUBTREE, path, daughters, gain));
          }
        });
    contexts.forEach(
        (path, weight) -> features.add(feature(Feature.CONTEXT, path, List.of(), weight)));
    return RankingModel.of(features);
  }

  private static void addDaughters(
      int template,
      Map<String, Counts<String>> table,
      double anySymbol,
      List<Feature> features,
      Map<List<String>, Double> contexts) {
    table.forEach(
        (mother, counts) -> {
          contexts.merge(List.of(mother), counts.backOff() + Math.log(anySymbol), Double::sum);
          for (String daughter : counts.events()) {
            features.add(
                feature(
                    template,
                    List.of(mother),
                    List.of(daughter),
                    counts.gain(daughter, anySymbol)));
          }
        });
  }

  /** The probability of daughters that were seen below a path, given less than that path. */
  private double coarser(List<String> path, List<String> daughters, double anySymbol) {
    if (path.size() > 1) {
      List<String> shorter = path.subList(1, path.size());
      return Objects.requireNonNull(subtrees.get(shorter))
          .probability(daughters, coarser(shorter, daughters, anySymbol));
    }
    double probability = 1;
    for (int i = 0; i < daughters.size(); i++) {
      Counts<String> counts = (i == 0 ? firstDaughters : laterDaughters).get(path.get(0));
      probability *= Objects.requireNonNull(counts).probability(daughters.get(i), anySymbol);
    }
    return probability;
  }

  private static Feature feature(
      int template, List<String> path, List<String> daughters, double weight) {
    int mother = path.size() - 1;
    return new Feature(
        template,
        path.subList(0, mother),
        with(path.subList(mother, mother + 1), daughters),
        weight);
  }

  private static List<String> with(List<String> front, List<String> back) {
    return Stream.concat(front.stream(), back.stream()).toList();
  }

  /** The events seen in one context. */
  private static final class Counts<E> {
    private final Map<E, Integer> counts = new LinkedHashMap<>();
    private int total;

    void add(E event) {
      counts.merge(event, 1, Integer::sum);
      total++;
    }

    Set<E> events() {
      return counts.keySet();
    }

    private double reserve() {
      return SMOOTHING * counts.size();
    }

    double probability(E event, double coarser) {
      return (counts.getOrDefault(event, 0) + reserve() * coarser) / (total + reserve());
    }

    /** The logarithm of the coarser distribution's share. */
    double backOff() {
      return total == 0 ? 0 : Math.log(reserve() / (total + reserve()));
    }

    /** What having been seen adds to an event's log probability. */
    double gain(E event, double coarser) {
      return Math.log(probability(event, coarser) / coarser) - backOff();
    }
  }
}
