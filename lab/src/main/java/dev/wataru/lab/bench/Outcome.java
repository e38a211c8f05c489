package dev.wataru.lab.bench;

import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.codec.SimpleMrs;
import java.util.List;

/**
 * One result, as the benchmarks compare it.
 *
 * @param identity what must be equal: a string, or an MRS up to isomorphism
 * @param tree the rules, entries and shape of a reading, which must be equal too; else empty
 * @param score that of a reading; else 0
 * @param text the result for a person to read
 */
record Outcome(Object identity, String tree, double score, String text) {
  /** What stands between the MRS and the derivation of a reading in ACE's output. */
  static final String SEPARATOR = " ;  ";

  static Outcome of(Mrs mrs) {
    Mrs normal = mrs.mapPredicates(Predicates::normalize);
    return new Outcome(Isomorphism.key(normal), "", 0, SimpleMrs.write(normal));
  }

  /** One line of ACE's output. */
  static Outcome read(Task task, String line) {
    if (task == Task.ERG_GENERATE) {
      return new Outcome(line, "", 0, line);
    }
    Outcome meaning = of(SimpleMrs.read(mrs(line)));
    if (!task.parses()) {
      return meaning;
    }
    Derivation tree = Udf.read(line.split(SEPARATOR, 2)[1]);
    String shape = Udf.shape(tree);
    return new Outcome(
        meaning.identity, shape, tree.score(), tree.score() + " " + shape + " " + meaning.text);
  }

  /** The MRS in the line of a reading. */
  static String mrs(String reading) {
    return reading.split(SEPARATOR, 2)[0];
  }

  List<Object> key() {
    return List.of(identity, tree);
  }
}
