package dev.wataru.semantics;

/** The order of a type hierarchy. */
@FunctionalInterface
public interface Subsumption {
  /** The hierarchy in which no two names are related. */
  Subsumption EQUALITY = String::equals;

  /** Whether {@code general} is {@code specific} or lies above it. Either name may be unknown. */
  boolean subsumes(String general, String specific);
}
