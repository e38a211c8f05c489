package dev.wataru.hpsg.fs;

import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definitions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A grammar's types, features and type constraints. Types are dense numbers with {@link #TOP}
 * first; strings follow them as subtypes of {@code string}. All threads may share one, once its
 * {@link #strings} have stopped growing.
 */
public final class TypeSystem {
  public static final int TOP = 0;

  /** No such type or feature; also the greatest lower bound of types that clash. */
  public static final int NONE = -1;

  private static final int CACHE_MASK = 0xFFFF;

  private final Hierarchy hierarchy;
  private final int count;
  private final Map<String, Integer> ids = new HashMap<>();
  private final long[][] descendants;
  private final long[] signatures;
  private final int stringType;
  private final Strings strings;
  private final List<String> features;
  private final Map<String, Integer> featureIds = new HashMap<>();
  private final int[] introducers;
  private final int[] valueTypes;

  // Threads race on these three, harmlessly: an entry is one int or an immutable object.
  private final int[] glbCache = new int[CACHE_MASK + 1];
  private final @Nullable Dag[] constraints;
  private final Map<Integer, int[]> appropriate = new ConcurrentHashMap<>();

  private final ConstraintSource source;

  /** Makes the constraint of a type when it is first needed. */
  interface ConstraintSource {
    Dag constraint(TypeSystem types, int type);
  }

  TypeSystem(
      Hierarchy hierarchy,
      List<String> features,
      Function<TypeSystem, int[]> introducers,
      int[] valueTypes,
      ConstraintSource source) {
    this.hierarchy = hierarchy;
    this.count = hierarchy.names().size();
    this.descendants = hierarchy.descendants();
    this.features = features;
    this.valueTypes = valueTypes;
    this.source = source;
    this.constraints = new Dag[count];
    this.strings = new Strings(null, count);
    hierarchy.names().forEach(name -> ids.put(name, ids.size()));
    ids.putIfAbsent("*top*", TOP);
    features.forEach(name -> featureIds.put(name, featureIds.size()));
    this.stringType = ids.getOrDefault("string", TOP);
    this.signatures = signatures(hierarchy, stringType);
    this.introducers = introducers.apply(this);
  }

  /**
   * Builds the hierarchy and expands every type.
   *
   * @throws SourceException at the first definition that is broken
   */
  public static TypeSystem compile(Config config, Definitions definitions) {
    return TypeCompiler.compile(config, definitions.types());
  }

  /** Opens what {@link #write} wrote. Constraints are read when they are first needed. */
  public static TypeSystem read(ImageReader in) {
    List<String> names = in.texts();
    int[][] parents = new int[names.size()][];
    Arrays.setAll(parents, type -> in.numbers());
    List<String> features = in.texts();
    int[] introducers = in.numbers();
    int[] valueTypes = in.numbers();
    int[] places = new int[names.size()];
    for (int type = 0; type < places.length; type++) {
      places[type] = in.skip(Integer.BYTES);
      in.number();
    }
    TypeSystem types =
        new TypeSystem(
            new Hierarchy(names, parents),
            features,
            self -> introducers,
            valueTypes,
            (self, type) -> Dag.read(in.at(places[type])));
    in.texts().forEach(types.strings::intern);
    return types;
  }

  /** Writes the types, with the strings that are known by now. */
  public void write(ImageWriter out) {
    out.texts(hierarchy.names());
    for (int[] parents : hierarchy.parents()) {
      out.numbers(parents);
    }
    out.texts(features);
    out.numbers(introducers);
    out.numbers(valueTypes);
    for (int type = 0; type < count; type++) {
      constraint(type).write(out);
    }
    out.texts(strings.values());
  }

  private static long[] signatures(Hierarchy hierarchy, int stringType) {
    long[] signatures = new long[hierarchy.parents().length];
    signatures[stringType] = -1L;
    int leaves = 0;
    for (int type = signatures.length - 1; type >= 0; type--) {
      if (signatures[type] == 0) {
        signatures[type] = 1L << leaves++;
      }
      for (int parent : hierarchy.parents()[type]) {
        signatures[parent] |= signatures[type];
      }
    }
    return signatures;
  }

  /** The number of types that are not strings. */
  public int count() {
    return count;
  }

  /** A type by name, in any case, or {@link #NONE}. */
  public int type(String name) {
    return ids.getOrDefault(name.toLowerCase(Locale.ROOT), NONE);
  }

  /** The name of a type, or the text of one of the grammar's own strings. */
  public String name(int type) {
    return name(type, strings);
  }

  /** The name of a type, or the text of a string in the given table. */
  public String name(int type, Strings table) {
    return isString(type) ? table.value(type) : hierarchy.names().get(type);
  }

  public int[] parents(int type) {
    return isString(type) ? new int[] {stringType} : hierarchy.parents()[type].clone();
  }

  public boolean isString(int type) {
    return type >= count;
  }

  /** The supertype of all strings. */
  public int stringType() {
    return stringType;
  }

  public Strings strings() {
    return strings;
  }

  /** Whether {@code specific} is {@code general} or lies below it. */
  public boolean subsumes(int general, int specific) {
    if (general >= count) {
      return general == specific;
    }
    int type = specific >= count ? stringType : specific;
    long[] below = descendants[general];
    return type >> 6 < below.length && (below[type >> 6] & 1L << type) != 0;
  }

  /** The greatest lower bound of two types, or {@link #NONE}. */
  public int glb(int a, int b) {
    if (a == b) {
      return a;
    }
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (high >= count) {
      return subsumes(low, high) ? high : NONE;
    }
    // Given high, the slot tells low. So an entry needs only high and the result.
    int slot = (high * 40_503 + low) & CACHE_MASK;
    int entry = glbCache[slot];
    if (entry >>> 16 != high) {
      entry = high << 16 | firstCommonDescendant(low, high) + 1;
      glbCache[slot] = entry;
    }
    return (entry & CACHE_MASK) - 1;
  }

  private int firstCommonDescendant(int low, int high) {
    long[] a = descendants[low];
    long[] b = descendants[high];
    for (int word = high >> 6; word < Math.min(a.length, b.length); word++) {
      if ((a[word] & b[word]) != 0) {
        return word << 6 | Long.numberOfTrailingZeros(a[word] & b[word]);
      }
    }
    return NONE;
  }

  /** Bits of which two types share at least one if they have a greatest lower bound. */
  long signature(int type) {
    return type >= count ? 1L << type : signatures[type];
  }

  /** What every structure of a declared type must satisfy. */
  public Dag constraint(int type) {
    Dag constraint = constraints[type];
    if (constraint == null) {
      constraint = source.constraint(this, type);
      constraints[type] = constraint;
    }
    return constraint;
  }

  public int featureCount() {
    return features.size();
  }

  /** A feature by name, in any case, or {@link #NONE}. */
  public int feature(String name) {
    return featureIds.getOrDefault(name.toUpperCase(Locale.ROOT), NONE);
  }

  /** The features of a path. One that the grammar lacks is {@link #NONE}, and leads nowhere. */
  public int[] path(List<String> names) {
    return names.stream().mapToInt(this::feature).toArray();
  }

  public String featureName(int feature) {
    return features.get(feature);
  }

  /** The most general type that has a feature. */
  public int introducer(int feature) {
    return introducers[feature];
  }

  /** The most general type of a feature's value. */
  public int valueType(int feature) {
    return valueTypes[feature];
  }

  /** Like {@link #valueType(int)}, but {@link #NONE} unless the holder has the feature. */
  public int valueType(int holder, int feature) {
    return holder != NONE && feature != NONE && subsumes(introducers[feature], holder)
        ? valueTypes[feature]
        : NONE;
  }

  /** The features of a type, in order. The array is shared and must not be changed. */
  public int[] featuresOf(int type) {
    return appropriate.computeIfAbsent(
        isString(type) ? stringType : type,
        key ->
            IntStream.range(0, features.size())
                .filter(feature -> subsumes(introducers[feature], key))
                .toArray());
  }
}
