package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.fs.Strings;
import dev.wataru.hpsg.mrs.Relations;
import java.util.BitSet;

/**
 * The predications of an input that no entry or rule expresses.
 *
 * @param input all of its predications, in the grammar's terms
 * @param expressed the places of the others
 */
public record Gap(Relations input, BitSet expressed, Strings strings) {}
