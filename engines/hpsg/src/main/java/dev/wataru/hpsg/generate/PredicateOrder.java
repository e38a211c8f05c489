package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.fs.Strings;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.Semi;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Relates the predicates of an input to the types and strings of a grammar. The SEM-I says which
 * lie below which; without one, the type hierarchy does.
 */
final class PredicateOrder {
  private final TypeSystem types;
  private final @Nullable Semi semi;

  /** A predicate of the input, with the normalized names of all that it covers, itself first. */
  record Wanted(String spelling, int type, Set<String> covered) {}

  PredicateOrder(Grammar grammar) {
    types = grammar.types();
    semi = grammar.companions().semi().orElse(null);
  }

  Wanted wanted(String predicate) {
    String name = Predicates.normalize(predicate);
    int type = typeOf(name);
    Set<String> covered = new LinkedHashSet<>(List.of(name));
    if (semi != null) {
      covered.addAll(semi.predicates().descendants(name));
    } else if (type != TypeSystem.NONE) {
      IntStream.range(type, types.count())
          .filter(below -> types.subsumes(type, below))
          .forEach(below -> covered.add(name(below)));
    }
    return new Wanted(predicate, type, covered);
  }

  /** The type of a normalized predicate, if it is no string. */
  private int typeOf(String name) {
    int predicates = types.valueType(Math.max(0, types.feature("PRED")));
    for (int type : new int[] {types.type(name + "_rel"), types.type(name)}) {
      if (type != TypeSystem.NONE && types.subsumes(predicates, type)) {
        return type;
      }
    }
    return TypeSystem.NONE;
  }

  /** The normalized name of one of the grammar's own types or strings. */
  String name(int type) {
    return Predicates.normalize(types.name(type));
  }

  /** Whether a predicate of the grammar is the wanted one, or lies below it. */
  boolean covers(Wanted wanted, int type, Strings strings) {
    return wanted.covered.contains(Predicates.normalize(types.name(type, strings)));
  }

  /** Whether a type of the grammar can be narrowed to the wanted predicate. */
  boolean narrows(int type, Wanted wanted) {
    return types.subsumes(type, wanted.type == TypeSystem.NONE ? types.stringType() : wanted.type);
  }

  /** The normalized names of the types above a predicate. */
  Set<String> above(Wanted wanted) {
    if (semi != null) {
      return semi.predicates().ancestors(Predicates.normalize(wanted.spelling));
    }
    return IntStream.range(0, wanted.type)
        .filter(type -> types.subsumes(type, wanted.type))
        .mapToObj(this::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The test of a trigger rule's predicate: the same name, or a type that unifies. */
  Predicate<String> test(int type) {
    String name = name(type);
    return predicate -> {
      String other = Predicates.normalize(predicate);
      if (types.isString(type) || other.equals(name)) {
        return other.equals(name);
      }
      int actual = typeOf(other);
      return actual == TypeSystem.NONE
          ? types.subsumes(type, types.stringType())
          : types.glb(type, actual) != TypeSystem.NONE;
    };
  }
}
