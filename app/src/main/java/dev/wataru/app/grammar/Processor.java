package dev.wataru.app.grammar;

import dev.wataru.api.Budget;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;

/** Parses, transfers or generates with one grammar, on many threads at once. */
interface Processor {
  /**
   * Adds results as they are found.
   *
   * @throws SourceException if the input is malformed
   */
  void process(String input, Budget budget, Answer answer);

  /** The MRS of a line, which may go on with a derivation. */
  static Mrs mrs(String line) {
    int tree = line.indexOf("] ;  (");
    return SimpleMrs.read(tree < 0 ? line : line.substring(0, tree + 1));
  }
}
