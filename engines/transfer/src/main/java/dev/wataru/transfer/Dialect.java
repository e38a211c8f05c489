package dev.wataru.transfer;

/** How to read the points of the rule formalism on which its two processors differ. */
public enum Dialect {
  /**
   * As the formalism was designed: {@code FLAGS.BLOCK} ends a branch, a regular expression sees a
   * predicate's bare name, an {@code OUTPUT} that is silent on the top or the index keeps it,
   * {@code +upcase+} and {@code +downcase+} work, a variable keeps its properties when the output
   * names its type, predicates are compared in normal form, and properties that say nothing are
   * left out of results.
   */
  LOGON,
  /** As ACE 0.9.30 behaves, which does none of these. */
  ACE
}
