package dev.wataru.hpsg.mrs;

import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;
import java.util.Locale;

/** Writes the MRSs of a grammar as ACE does, so that ACE reads them with the same grammar. */
public final class AceWriter {
  private AceWriter() {}

  public static String write(Mrs mrs, Grammar grammar) {
    boolean normalised = grammar.config().has("semantic-interface-2016");
    return SimpleMrs.writeAce(
        mrs,
        predicate ->
            !normalised
                && grammar.types().type(predicate.toLowerCase(Locale.ROOT)) == TypeSystem.NONE,
        grammar.config().enabled("enable-icons"));
  }
}
