package dev.wataru.hpsg.grammar;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.Unifier;
import java.util.Arrays;
import java.util.Locale;

/** A syntactic or lexical rule with one or two daughters. */
public final class Rule {
  /** Its place among the grammar's rules. */
  public final int id;

  public final String name;
  public final boolean lexical;

  /** Whether it applies only to a whole sentence. */
  public final boolean spanning;

  /** The daughter that is unified first. */
  public final int key;

  public final Dag dag;

  /** The node of each daughter in {@link #dag}. */
  public final int[] daughters;

  /** The quick-check vector of each daughter. */
  public final long[][] checks;

  Rule(int id, Instance instance, boolean spanning, Geometry at, QuickCheck quickCheck) {
    this.id = id;
    this.name = instance.name().toLowerCase(Locale.ROOT);
    this.lexical = instance.status().equals("lex-rule");
    this.spanning = spanning;
    this.dag = instance.dag();
    this.daughters = at.lists.items(dag, dag.get(dag.root(), at.types.feature("ARGS")));
    if (daughters.length == 0 || daughters.length > (lexical ? 1 : 2)) {
      throw instance.fault(
          "ARGS has %d daughters, but a %s"
              .formatted(
                  daughters.length, lexical ? "lexical rule takes one" : "rule takes 1 or 2"));
    }
    if (Arrays.stream(daughters).anyMatch(daughter -> daughter == Dag.ABSENT)) {
      throw instance.fault("the rule says nothing of one of its daughters");
    }
    int mark = dag.get(daughters[daughters.length - 1], at.types.feature("KEY-ARG"));
    this.key =
        mark != Dag.ABSENT && dag.type(mark) == at.types.type("+") ? daughters.length - 1 : 0;
    this.checks = new long[daughters.length][];
    Arrays.setAll(checks, daughter -> quickCheck.vector(dag, daughters[daughter]));
  }

  /** This rule with a more specific structure. */
  public Rule specialized(Dag specific, Geometry at, QuickCheck quickCheck) {
    Instance instance = new Instance(name, lexical ? "lex-rule" : "rule", name, 0, specific);
    return new Rule(id, instance, spanning, at, quickCheck);
  }

  /** The bit of a daughter in the sets of {@link RuleFilter}. */
  public int slot(int daughter) {
    return 2 * id + daughter;
  }

  /** Loads this rule into a unifier and fills a daughter. Gives its base, or -1 on failure. */
  public int begin(Unifier unifier, int daughter, Dag sign) {
    int base = unifier.load(dag) - dag.root();
    return unifier.unify(base + daughters[daughter], unifier.load(sign)) ? base : -1;
  }
}
