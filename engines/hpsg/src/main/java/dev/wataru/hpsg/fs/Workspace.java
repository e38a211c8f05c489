package dev.wataru.hpsg.fs;

import dev.wataru.api.Budget;
import org.jspecify.annotations.Nullable;

/** What one thread needs to work on one sentence: a unifier, the sentence's strings, a budget. */
public final class Workspace {
  /** About this many nodes are merged or copied in a microsecond, which is a unit of budget. */
  private static final int WORK_PER_UNIT = 64;

  public final TypeSystem types;
  public final Unifier unifier;
  public final Strings strings;
  private final Budget budget;
  private long owed;
  private long charged;

  public Workspace(TypeSystem types, Budget budget) {
    this.types = types;
    this.unifier = new Unifier(types);
    this.strings = types.strings().extension();
    this.budget = budget;
  }

  /** Charges the work so far, and gives the unifier with nothing in it. */
  public Unifier fresh() {
    charge(unifier.takeWork());
    unifier.clear();
    return unifier;
  }

  /** Charges steps that each cost about as much as merging two nodes. */
  public void charge(long steps) {
    charged += steps;
    owed += steps;
    if (owed >= WORK_PER_UNIT) {
      long units = owed / WORK_PER_UNIT;
      owed %= WORK_PER_UNIT;
      budget.charge(units);
    }
  }

  /** All steps so far. */
  public long steps() {
    charge(unifier.takeWork());
    return charged;
  }

  /** The units of budget that are left. */
  public long remaining() {
    return budget.remaining();
  }

  /** A new node for a string. */
  public int string(String value) {
    return unifier.node(strings.intern(value));
  }

  /** The text of a type if it is a string. */
  public @Nullable String text(int type) {
    return types.isString(type) ? strings.value(type) : null;
  }

  /** Whether two structures unify. */
  public boolean unifiable(Dag a, Dag b) {
    fresh();
    return unifier.unify(unifier.load(a), unifier.load(b));
  }
}
