package dev.wataru.semantics;

import java.util.function.UnaryOperator;

/** The meaning of a sentence in one of the DELPH-IN representations. */
public sealed interface Meaning permits Mrs, Dmrs, Eds {
  /** This meaning with each predicate rewritten, for example by {@link Predicates#normalize}. */
  Meaning mapPredicates(UnaryOperator<String> rewrite);

  /** This meaning without variable properties. Sorts stay. */
  Meaning withoutProperties();

  /** This meaning without spans and surface strings. */
  Meaning withoutSurface();

  /** Whether there is a conversion between two representations. None leads away from EDS. */
  static boolean converts(Class<? extends Meaning> from, Class<? extends Meaning> to) {
    return from != Eds.class || to == Eds.class;
  }

  /**
   * This meaning in another representation.
   *
   * @throws IllegalArgumentException unless it {@link #converts}
   */
  default <T extends Meaning> T as(Class<T> target) {
    if (target.isInstance(this)) {
      return target.cast(this);
    }
    if (this instanceof Dmrs dmrs) {
      return DmrsToMrs.convert(dmrs).as(target);
    }
    if (this instanceof Mrs mrs) {
      return target.cast(target == Eds.class ? MrsToEds.convert(mrs) : MrsToDmrs.convert(mrs));
    }
    throw new IllegalArgumentException("an EDS has no scope, so it cannot become an MRS or a DMRS");
  }
}
