package dev.wataru.app.grammar;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;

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

  /** Writes the MRSs of a grammar as ACE does. */
  static Function<Mrs, String> writer(Grammar grammar) {
    boolean icons = grammar.config().enabled("enable-icons");
    boolean normalised = grammar.config().has("semantic-interface-2016");
    Predicate<String> quoted =
        predicate ->
            !normalised
                && grammar.types().type(predicate.toLowerCase(Locale.ROOT)) == TypeSystem.NONE;
    return mrs -> SimpleMrs.writeAce(mrs, quoted, icons);
  }
}
