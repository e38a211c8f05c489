package dev.wataru.hpsg.rank;

import dev.wataru.semantics.SourceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A log-linear model over the local subtrees of a derivation and their ancestors (Toutanova et al.
 * 2005; Zhang et al. 2007, section 2), in the {@code .mem} format of DELPH-IN grammars. A rule's
 * symbol is its name, and a lexical entry's is its lexical type. Immutable and thread-safe; scoring
 * allocates nothing.
 */
public final class RankingModel implements Symbols {
  /** The most ancestors that a feature may have. */
  public static final int MAX_GRANDPARENTS = 8;

  /** Scores everything 0. */
  public static final RankingModel NONE = new RankingModel();

  static final String ROOT = "^";

  /** Stands for every name that the model does not know. */
  static final String UNKNOWN = "*";

  /** Goes before the name of an entry, which may also be the name of a type. */
  static final String ENTRY_MARK = "=";

  private final Map<String, Integer> symbols = new HashMap<>(Map.of(UNKNOWN, 0, ROOT, 1));
  private final List<String> names = new ArrayList<>(List.of(UNKNOWN, ROOT));
  private final Map<String, Integer> words = new HashMap<>();

  /** The features, each as: template, ancestor count, symbol count, weight's bits, symbols. */
  private int[] features = new int[16];

  private int featuresEnd;

  /** An open-addressing table. A feature is known by its 64-bit hash alone, and 0 is free. */
  private long[] keys = new long[16];

  private float[] weights = new float[16];
  private int size;
  private int grandparents;
  private boolean hasContexts;

  private RankingModel() {}

  static RankingModel of(List<Feature> features) {
    RankingModel model = new RankingModel();
    features.forEach(model::add);
    return model;
  }

  /**
   * Reads a model. Features other than local subtrees, such as n-grams, are passed over.
   *
   * @throws SourceException if it is malformed
   */
  public static RankingModel read(String name, String text) {
    RankingModel model = new RankingModel();
    int number = 0;
    boolean begun = false;
    boolean ended = false;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip();
      number++;
      begun = begun || line.contains(":begin :features");
      ended |= line.startsWith(":end :features");
      Feature feature =
          line.startsWith("(") || line.startsWith("[") ? Feature.read(line, name, number) : null;
      if (feature != null) {
        if (feature.ancestors().size() > MAX_GRANDPARENTS) {
          throw new SourceException(name, number, "more than " + MAX_GRANDPARENTS + " ancestors");
        }
        model.add(feature);
      }
    }
    if (begun && !ended) {
      throw new SourceException(name, number, "the model is cut off before :end :features");
    }
    if (!begun && model.size == 0) {
      throw new SourceException(name, "not a ranking model: there is no :begin :features");
    }
    return model;
  }

  /** The text that {@link #read} reads. */
  public String write() {
    StringBuilder body = new StringBuilder();
    int count = 0;
    for (int at = 0; at < featuresEnd; at += 4 + features[at + 2]) {
      List<String> all =
          Arrays.stream(features, at + 4, at + 4 + features[at + 2]).mapToObj(names::get).toList();
      int mother = features[at + 1];
      Feature feature =
          new Feature(
              features[at],
              all.subList(0, mother),
              all.subList(mother, all.size()),
              Float.intBitsToFloat(features[at + 3]));
      body.append(feature.write(count++)).append('\n');
    }
    return ":begin :model 0.\n\n*feature-grandparenting* := "
        + grandparents
        + ".\n\n:begin :features "
        + count
        + ".\n\n"
        + body
        + "\n:end :features.\n\n:end :model.\n";
  }

  @Override
  public int grandparents() {
    return grandparents;
  }

  @Override
  public int symbol(String name) {
    return symbols.getOrDefault(name.toLowerCase(Locale.ROOT), 0);
  }

  @Override
  public int rootSymbol() {
    return 1;
  }

  /**
   * The score of one rule application, summed over its features with 0 to all of the ancestors.
   *
   * @param ancestors nearest first
   */
  public double score(int[] ancestors, int mother, int[] daughters) {
    long subtree = start(Feature.SUBTREE, mother);
    for (int daughter : daughters) {
      subtree = mix(subtree, daughter);
    }
    return levels(subtree, ancestors) + context(mother, ancestors);
  }

  /** The score of a lexical entry of a type over its words, which are joined by spaces. */
  public double scoreLeaf(int[] ancestors, int lexicalType, String form) {
    Integer word = words.get(form);
    if (word == null && !words.isEmpty()) {
      word = words.get(form.toLowerCase(Locale.ROOT));
    }
    double score = context(lexicalType, ancestors);
    return word == null
        ? score
        : score + levels(mix(start(Feature.SUBTREE, lexicalType), word), ancestors);
  }

  /**
   * What a lexical entry adds to {@link #scoreLeaf}. It tells apart entries of one type and
   * spelling, and is 0 in models that we did not train.
   */
  public double scoreEntry(String entry) {
    return weight(start(Feature.ENTRY, symbol(ENTRY_MARK + entry)));
  }

  private double context(int mother, int[] ancestors) {
    return hasContexts ? levels(start(Feature.CONTEXT, mother), ancestors) : 0;
  }

  private double levels(long local, int[] ancestors) {
    long key = local;
    double score = weight(key);
    for (int i = 0; i < ancestors.length && i < grandparents; i++) {
      key = mix(key, ~ancestors[i]);
      score += weight(key);
    }
    return score;
  }

  private float weight(long key) {
    return weights[slot(key)];
  }

  private int slot(long key) {
    int mask = keys.length - 1;
    int slot = (int) (key >>> 32) & mask;
    while (keys[slot] != key && keys[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static long start(int template, int mother) {
    return mix(mix(0, template), mother);
  }

  private static long mix(long hash, int symbol) {
    long mixed = (hash + symbol) * 0x9E3779B97F4A7C15L;
    return (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L | 1;
  }

  private void add(Feature feature) {
    int mother = feature.ancestors().size();
    int[] ids = new int[mother + feature.symbols().size()];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = intern(i < mother ? feature.ancestors().get(i) : feature.symbols().get(i - mother));
    }
    long key = start(feature.template(), ids[mother]);
    for (int i = mother + 1; i < ids.length; i++) {
      key = mix(key, ids[i]);
    }
    for (int i = mother - 1; i >= 0; i--) {
      key = mix(key, ~ids[i]);
    }
    put(key, (float) feature.weight());
    grandparents = Math.max(grandparents, mother);
    hasContexts |= feature.template() == Feature.CONTEXT;
    if (featuresEnd + 4 + ids.length > features.length) {
      features = Arrays.copyOf(features, 2 * (featuresEnd + 4 + ids.length));
    }
    features[featuresEnd++] = feature.template();
    features[featuresEnd++] = mother;
    features[featuresEnd++] = ids.length;
    features[featuresEnd++] = Float.floatToIntBits((float) feature.weight());
    System.arraycopy(ids, 0, features, featuresEnd, ids.length);
    featuresEnd += ids.length;
  }

  private int intern(String name) {
    Integer known = symbols.get(name);
    if (known != null) {
      return known;
    }
    boolean word = name.startsWith("\"");
    String key = word ? Quoted.read(name, 0, name.length()) : name.toLowerCase(Locale.ROOT);
    return (word ? words : symbols)
        .computeIfAbsent(
            key,
            absent -> {
              names.add(word ? name : key);
              return names.size() - 1;
            });
  }

  private void put(long key, float weight) {
    if (2 * size >= keys.length) {
      long[] oldKeys = keys;
      float[] oldWeights = weights;
      keys = new long[2 * oldKeys.length];
      weights = new float[keys.length];
      size = 0;
      for (int i = 0; i < oldKeys.length; i++) {
        if (oldKeys[i] != 0) {
          put(oldKeys[i], oldWeights[i]);
        }
      }
    }
    int slot = slot(key);
    size += keys[slot] == 0 ? 1 : 0;
    keys[slot] = key;
    weights[slot] = weight;
  }
}
