package dev.wataru.hpsg.parse;

import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.semantics.Mrs;

/**
 * One analysis of a sentence.
 *
 * @param root the root condition that it meets
 * @param score its log-linear score under the ranking model; higher is better
 */
public record Reading(Mrs mrs, Derivation derivation, String root, double score) {}
