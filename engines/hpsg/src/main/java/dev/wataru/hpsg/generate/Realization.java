package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.semantics.Mrs;

/**
 * One sentence for an MRS. Several derivations may have the same text.
 *
 * @param mrs what the grammar takes the sentence to mean
 * @param score its log-linear score under the ranking model; higher is better
 */
public record Realization(String text, Mrs mrs, Derivation derivation, double score) {}
