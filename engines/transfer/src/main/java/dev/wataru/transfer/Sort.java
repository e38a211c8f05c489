package dev.wataru.transfer;

/**
 * A type of a transfer grammar, or a string.
 *
 * @param id the type's number in its {@link Signature}; negative for a string
 */
record Sort(int id, String name) {
  static Sort string(String text) {
    return new Sort(-1, text);
  }

  boolean isString() {
    return id < 0;
  }

  /** One bit for a string, so that a set of predicates can be tested for a subset at a glance. */
  long bit() {
    return isString() ? 1L << ((name.hashCode() * 0x9E3779B9) >>> 26) : 0;
  }

  boolean sameAs(Sort other) {
    return id == other.id && (id >= 0 || name.equals(other.name));
  }
}
