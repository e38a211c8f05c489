package dev.wataru.hpsg.grammar;

import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.ImageReader;
import dev.wataru.hpsg.fs.ImageWriter;
import dev.wataru.hpsg.fs.QuickCheck;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which daughters of which rules the result of each rule could fill (Kiefer et al. 1999, section
 * 5). The sets are shared and must not be changed.
 */
public final class RuleFilter {
  private final List<Rule> rules;
  private final TypeSystem types;
  private final BitSet[] slots;
  private final Map<Integer, BitSet> slotsByType = new ConcurrentHashMap<>();
  private final Lazy<BitSet[]> lexicalClosure = new Lazy<>(this::closeLexically);

  RuleFilter(ImageReader in, List<Rule> rules, TypeSystem types) {
    this.rules = rules;
    this.types = types;
    slots = new BitSet[rules.size()];
    Arrays.setAll(slots, rule -> BitSet.valueOf(in.bytes()));
  }

  static void write(List<Rule> rules, Geometry at, QuickCheck quickCheck, ImageWriter out) {
    Unifier unifier = new Unifier(at.types);
    for (Rule lower : rules) {
      unifier.clear();
      Dag mother = Objects.requireNonNull(unifier.copy(unifier.load(lower.dag), at.finished));
      long[] check = quickCheck.vector(mother, mother.root());
      BitSet fills = new BitSet();
      for (Rule upper : rules) {
        for (int daughter = 0; daughter < upper.daughters.length; daughter++) {
          unifier.clear();
          fills.set(
              upper.slot(daughter),
              (lower.lexical || !upper.lexical)
                  && QuickCheck.compatible(check, upper.checks[daughter])
                  && upper.begin(unifier, daughter, mother) >= 0);
        }
      }
      out.bytes(fills.toByteArray());
    }
  }

  /** The {@link Rule#slot slots} that a rule's result could fill. */
  public BitSet above(Rule rule) {
    return slots[rule.id];
  }

  /** The slots that a sign of some type could fill. */
  public BitSet aboveType(int type) {
    return slotsByType.computeIfAbsent(
        type,
        key -> {
          BitSet fills = new BitSet();
          for (Rule rule : rules) {
            for (int daughter = 0; daughter < rule.daughters.length; daughter++) {
              int wanted = rule.dag.type(rule.daughters[daughter]);
              fills.set(rule.slot(daughter), types.glb(type, wanted) != TypeSystem.NONE);
            }
          }
          return fills;
        });
  }

  /** Whether one lexical rule could apply after another, with any others between. */
  public boolean mayFollow(Rule inner, Rule outer) {
    return lexicalClosure.get()[inner.id].get(outer.slot(0));
  }

  private BitSet[] closeLexically() {
    BitSet[] closure = new BitSet[slots.length];
    Arrays.setAll(closure, rule -> (BitSet) slots[rule].clone());
    for (Rule between : rules) {
      for (BitSet reach : closure) {
        if (between.lexical && reach.get(between.slot(0))) {
          reach.or(closure[between.id]);
        }
      }
    }
    return closure;
  }
}
