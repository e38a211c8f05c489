package dev.wataru.hpsg.generate;

import dev.wataru.api.Alignment;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.semantics.Mrs;

/**
 * One sentence for an MRS. Several derivations may have the same text.
 *
 * @param mrs what the grammar takes the sentence to mean
 * @param score its log-linear score under the ranking model; higher is better
 * @param alignment which words say the predications of which spans of the input
 */
public record Realization(
    String text, Mrs mrs, Derivation derivation, double score, Alignment alignment) {}
