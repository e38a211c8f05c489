package dev.wataru.hpsg.fs;

import dev.wataru.hpsg.tdl.Config;
import dev.wataru.hpsg.tdl.Definition;
import dev.wataru.hpsg.tdl.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds where each feature is introduced, and expands each type to its full constraint. */
final class TypeCompiler implements TypeSystem.ConstraintSource {
  /** The longest chain of types whose constraints need one another. */
  private static final int MAX_NESTING = 150;

  private final Config config;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<String, List<Definition>> declarers = new LinkedHashMap<>();
  private final int[] valueTypes;
  private final List<Integer> underway = new ArrayList<>();
  private final List<Expander> expanders = new ArrayList<>();

  private TypeCompiler(Config config, List<Definition> types) {
    this.config = config;
    for (Definition type : types) {
      definitions.put(type.key(), type);
      for (Definition.Part part : type.parts()) {
        for (Term term : part.terms()) {
          if (term instanceof Term.Feature feature) {
            declarers.computeIfAbsent(feature.path().get(0), k -> new ArrayList<>()).add(type);
          }
        }
      }
      if (declarers.size() > Dag.FEATURE_MASK) {
        throw type.fault("a grammar may have at most " + Dag.FEATURE_MASK + " features");
      }
    }
    valueTypes = new int[declarers.size()];
  }

  static TypeSystem compile(Config config, List<Definition> definitions) {
    String top = config.word("top-type", "*top*").toLowerCase(Locale.ROOT);
    TypeCompiler compiler = new TypeCompiler(config, definitions);
    TypeSystem types =
        new TypeSystem(
            Hierarchy.close(top, definitions, config.file().toString()),
            List.copyOf(compiler.declarers.keySet()),
            compiler::introducers,
            compiler.valueTypes,
            compiler);
    for (int type = 0; type < types.count(); type++) {
      types.constraint(type);
    }
    compiler.expanders.clear();
    compiler.definitions.clear();
    compiler.declarers.clear();
    return types;
  }

  private int[] introducers(TypeSystem types) {
    int[] introducers = new int[declarers.size()];
    declarers.forEach(
        (feature, declaring) -> {
          int first = declaring.stream().mapToInt(d -> types.type(d.name())).min().orElseThrow();
          for (Definition other : declaring) {
            if (!types.subsumes(first, types.type(other.name()))) {
              throw other.fault(
                  "the feature %s is also introduced by %s, which is not a supertype"
                      .formatted(feature, types.name(first)));
            }
          }
          introducers[types.feature(feature)] = first;
        });
    return introducers;
  }

  @Override
  public Dag constraint(TypeSystem types, int type) {
    if (underway.contains(type)) {
      List<Integer> cycle = underway.subList(underway.indexOf(type), underway.size());
      throw blamed(types, type)
          .fault(
              "the constraint contains itself, through "
                  + cycle.stream().map(types::name).collect(Collectors.joining(", ")));
    }
    if (underway.size() >= MAX_NESTING) {
      throw blamed(types, type).fault("constraints are nested more than " + MAX_NESTING + " deep");
    }
    if (expanders.size() == underway.size()) {
      expanders.add(new Expander(types, config));
    }
    Expander expander = expanders.get(underway.size());
    underway.add(type);
    Definition own = definitions.get(types.name(type));
    Dag full =
        expander.expandType(type, own == null ? List.of() : own.parts(), () -> blamed(types, type));
    underway.remove(underway.size() - 1);
    for (int arc = 0; arc < full.arity(full.root()); arc++) {
      int feature = full.feature(full.root(), arc);
      if (types.introducer(feature) == type) {
        valueTypes[feature] = full.type(full.value(full.root(), arc));
      }
    }
    return full.unfilled(types);
  }

  /** A type's definition. An added bound has none, so a declared type below it answers for it. */
  private Definition blamed(TypeSystem types, int type) {
    return IntStream.range(type, types.count())
        .filter(below -> types.subsumes(type, below))
        .mapToObj(below -> definitions.get(types.name(below)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }
}
