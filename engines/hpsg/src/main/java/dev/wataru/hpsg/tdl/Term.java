package dev.wataru.hpsg.tdl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One conjunct of a TDL description. A {@code List<Term>} is a conjunction. */
public sealed interface Term {
  /** A type, by its lower-case name. */
  record Type(String name) implements Term {}

  /** A string, or a regular expression with its {@code ^} and {@code $}. */
  record Text(String value) implements Term {}

  /** A coreference. */
  record Tag(String name) implements Term {}

  /** A value at a path of upper-case features. A bracketed matrix is a conjunction of these. */
  record Feature(List<String> path, List<Term> value) implements Term {}

  /**
   * A list.
   *
   * @param tail what follows the items: null if the list ends there, and empty if anything may
   */
  record Sequence(List<List<Term>> items, @Nullable List<Term> tail) implements Term {}

  /** A difference list. */
  record Difference(List<List<Term>> items) implements Term {}
}
