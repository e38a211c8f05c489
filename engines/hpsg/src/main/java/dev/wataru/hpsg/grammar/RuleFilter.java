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
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Which daughters of which rules the result of each rule could fill (Kiefer et al. 1999, section
 * 5). The sets are shared and must not be changed.
 */
public final class RuleFilter {
  private final List<Rule> rules;
  private final IntFunction<BitSet> slotsOfType;
  private final BitSet[] slots;
  private final Map<Integer, BitSet> slotsByType = new ConcurrentHashMap<>();
  private final Lazy<BitSet[]> lexicalClosure = new Lazy<>(this::closeLexically);

  RuleFilter(ImageReader in, List<Rule> rules, TypeSystem types) {
    this(
        rules,
        rules.stream().map(rule -> BitSet.valueOf(in.bytes())).toArray(BitSet[]::new),
        type -> slotsOf(type, rules, types));
  }

  private RuleFilter(List<Rule> rules, BitSet[] slots, IntFunction<BitSet> slotsOfType) {
    this.rules = rules;
    this.slots = slots;
    this.slotsOfType = slotsOfType;
  }

  /** This filter, allowing no more than given slots to each rule's result and to bare entries. */
  public RuleFilter within(Function<Rule, BitSet> forRules, BitSet forEntries) {
    return new RuleFilter(
        rules,
        rules.stream().map(rule -> both(above(rule), forRules.apply(rule))).toArray(BitSet[]::new),
        type -> both(aboveType(type), forEntries));
  }

  private static BitSet both(BitSet a, BitSet b) {
    BitSet both = (BitSet) a.clone();
    both.and(b);
    return both;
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
    BitSet known = slotsByType.get(type);
    return known != null ? known : slotsByType.computeIfAbsent(type, slotsOfType::apply);
  }

  private static BitSet slotsOf(int type, List<Rule> rules, TypeSystem types) {
    BitSet fills = new BitSet();
    for (Rule rule : rules) {
      for (int daughter = 0; daughter < rule.daughters.length; daughter++) {
        int wanted = rule.dag.type(rule.daughters[daughter]);
        fills.set(rule.slot(daughter), types.glb(type, wanted) != TypeSystem.NONE);
      }
    }
    return fills;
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
