package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.mrs.Relations;
import dev.wataru.semantics.Mrs;
import java.util.BitSet;
import java.util.List;

/**
 * An MRS in a grammar's terms. Each variable holds a skolem constant, so that no two can be merged;
 * the two ends of a handle constraint share one.
 *
 * @param firstSkolem the string type of the first skolem constant; the others follow it
 * @param skolems for each predication, the numbers of the constants in it
 */
record Input(Mrs mrs, Relations relations, int firstSkolem, int skolemCount, List<BitSet> skolems) {
  int size() {
    return mrs.rels().size();
  }
}
