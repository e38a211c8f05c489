package dev.wataru.lab.bench;

import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.codec.SimpleMrs;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * One result, as the benchmarks compare it.
 *
 * @param identity what must be equal: a string, or an MRS up to isomorphism
 * @param tree the rules, entries and shape of a reading, which must be equal too; else empty
 * @param text the result for a person to read
 */
record Outcome(Object identity, String tree, String text) {
  static Outcome of(String realization) {
    return new Outcome(realization, "", realization);
  }

  static Outcome of(Mrs mrs) {
    Mrs normal = mrs.mapPredicates(Predicates::normalize);
    return new Outcome(Isomorphism.key(normal), "", SimpleMrs.write(normal));
  }

  static Outcome of(Mrs mrs, Derivation derivation) {
    Outcome meaning = of(mrs);
    String tree = shape(derivation);
    return new Outcome(meaning.identity(), tree, tree + " " + meaning.text());
  }

  /** One line of ACE's output. */
  static Outcome read(Task task, String line) {
    if (task.parses()) {
      String[] parts = line.split(Ace.READING_SEPARATOR, 2);
      return of(SimpleMrs.read(parts[0]), Udf.read(parts[1]));
    }
    return task == Task.ERG_GENERATE ? of(line) : of(SimpleMrs.read(line));
  }

  static String shape(Derivation node) {
    String name = node.name().toLowerCase(Locale.ROOT);
    return node.daughters().isEmpty()
        ? name
        : node.daughters().stream()
            .map(Outcome::shape)
            .collect(Collectors.joining(" ", "(" + name + " ", ")"));
  }

  List<Object> key() {
    return List.of(identity, tree);
  }
}
