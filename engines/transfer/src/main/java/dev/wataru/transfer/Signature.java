package dev.wataru.transfer;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.ImageReader;
import dev.wataru.hpsg.fs.ImageWriter;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.semantics.Predicates;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToIntFunction;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** A transfer grammar's types and features, and the settings that say how to use them. */
final class Signature {
  final Dialect dialect;

  /** What the grammar puts before every predicate of its input. */
  final String prefix;

  /** Whether one tag of a rule may match both ends of a qeq. */
  final boolean bridgesQeqs;

  final TypeSystem types;
  final int predicateFeature;
  private final int variableType;
  private final Sort[] sorts;
  private final AtomicReferenceArray<Value> constraints;
  private final Map<String, PredicatePattern> patterns = new ConcurrentHashMap<>();
  private final Map<Sort, List<String>> anchors = new ConcurrentHashMap<>();

  Signature(
      TypeSystem types, int variableType, Dialect dialect, String prefix, boolean bridgesQeqs) {
    this.types = types;
    this.variableType = variableType;
    this.dialect = dialect;
    this.prefix = prefix;
    this.bridgesQeqs = bridgesQeqs;
    predicateFeature = types.feature("PRED");
    sorts = new Sort[types.count()];
    Arrays.setAll(sorts, id -> new Sort(id, types.name(id)));
    constraints = new AtomicReferenceArray<>(sorts.length);
  }

  static Signature read(ImageReader in) {
    return new Signature(
        TypeSystem.read(in), in.number(), Dialect.valueOf(in.text()), in.text(), in.number() != 0);
  }

  void write(ImageWriter out) {
    types.write(out);
    out.number(variableType);
    out.text(dialect.name());
    out.text(prefix);
    out.number(bridgesQeqs ? 1 : 0);
  }

  /** A type, or a string of the grammar's text, by its number. */
  Sort type(int id) {
    return types.isString(id) ? Sort.string(types.name(id)) : sorts[id];
  }

  @Nullable Sort type(String name) {
    int id = types.type(name);
    return id == TypeSystem.NONE ? null : sorts[id];
  }

  /** The most general value of a feature. */
  Sort valueType(int feature) {
    return sorts[types.valueType(feature)];
  }

  /** The greatest lower bound, or null. */
  @Nullable Sort meet(Sort a, Sort b) {
    if (a.isString() || b.isString()) {
      return subsumes(a, b) ? b : subsumes(b, a) ? a : null;
    }
    int meet = types.glb(a.id(), b.id());
    return meet == TypeSystem.NONE ? null : sorts[meet];
  }

  boolean subsumes(Sort general, Sort specific) {
    return general.isString()
        ? general.sameAs(specific)
        : types.subsumes(general.id(), specific.isString() ? types.stringType() : specific.id());
  }

  boolean isVariable(Sort sort) {
    return !sort.isString() && types.subsumes(variableType, sort.id());
  }

  /**
   * Whether an argument of this sort is left out where only its predication's type calls for it.
   */
  boolean isOmissible(Sort argument) {
    return dialect == Dialect.LOGON && argument.id() == variableType;
  }

  /** What every value of a sort holds, without its coreferences. */
  Value constraint(Sort sort) {
    if (sort.isString()) {
      return new Value(sort);
    }
    Value constraint = constraints.get(sort.id());
    if (constraint == null) {
      Dag dag = types.constraint(sort.id());
      constraint = fill(dag, dag.root());
      constraints.set(sort.id(), constraint);
    }
    return constraint;
  }

  private Value fill(Dag dag, int node) {
    int[] features = types.featuresOf(dag.type(node));
    Value[] values = new Value[features.length];
    for (int i = 0; i < values.length; i++) {
      int value = dag.get(node, features[i]);
      values[i] = value == Dag.ABSENT ? constraint(valueType(features[i])) : fill(dag, value);
    }
    return new Value(type(dag.type(node)), features, values);
  }

  /** The type that a predicate names, or else its string. */
  Sort predicate(String name) {
    if (dialect == Dialect.ACE) {
      return Objects.requireNonNullElseGet(predicateType(name), () -> Sort.string(name));
    }
    String normal = Predicates.normalize(name);
    Sort type = predicateType(normal + "_rel");
    if (type == null) {
      type = predicateType(normal);
    }
    return type == null ? Sort.string(normal) : type;
  }

  private @Nullable Sort predicateType(String name) {
    Sort type = type(name);
    return type != null && isAnchor(type) && subsumes(valueType(predicateFeature), type)
        ? type
        : null;
  }

  /** A predicate as results show it. */
  String spelling(Sort predicate) {
    return dialect == Dialect.ACE ? predicate.name() : Predicates.normalize(predicate.name());
  }

  /**
   * The one pattern of this text.
   *
   * @throws PatternSyntaxException if it is broken
   */
  PredicatePattern pattern(String text) {
    return patterns.computeIfAbsent(text, key -> new PredicatePattern(key, this));
  }

  /** Whether a rule that asks for this predicate can be filed under its name. */
  boolean isAnchor(Sort wanted) {
    return wanted.isString() || !types.subsumes(wanted.id(), types.stringType());
  }

  /** The anchors of all rules that may accept a predicate. */
  List<String> anchorsMatching(Sort predicate) {
    if (predicate.isString()) {
      return List.of(predicate.name());
    }
    return anchors.computeIfAbsent(
        predicate,
        key ->
            Arrays.stream(sorts)
                .filter(sort -> isAnchor(sort) && meet(sort, key) != null)
                .map(Sort::name)
                .toList());
  }

  /** Reads a predication off a node. */
  Draft.Rel rel(Cell cell, ToIntFunction<Cell> numbering, BitSet origins) {
    int[] roles =
        Arrays.stream(cell.features)
            .filter(role -> role == predicateFeature || !cell.require(role).absent)
            .toArray();
    int[] arguments = new int[roles.length];
    Sort[] constants = new Sort[roles.length];
    Sort written = cell.require(predicateFeature).sort;
    Sort predicate =
        written.isString() && dialect == Dialect.LOGON ? predicate(written.name()) : written;
    for (int i = 0; i < roles.length; i++) {
      Cell value = cell.require(roles[i]);
      arguments[i] = isVariable(value.sort) ? numbering.applyAsInt(value) : -1;
      constants[i] = roles[i] == predicateFeature ? predicate : value.sort;
    }
    return new Draft.Rel(cell.sort, predicate, roles, arguments, constants, origins);
  }
}
