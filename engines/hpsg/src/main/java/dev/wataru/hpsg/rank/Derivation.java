package dev.wataru.hpsg.rank;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tree of rule applications over lexical entries.
 *
 * @param name the rule or lexical entry
 * @param start the first token covered, from 0
 * @param form the surface words of a lexical entry; null for a rule
 */
public record Derivation(
    String name,
    double score,
    int start,
    int end,
    List<Derivation> daughters,
    @Nullable String form) {
  public Derivation {
    daughters = List.copyOf(daughters);
  }
}
