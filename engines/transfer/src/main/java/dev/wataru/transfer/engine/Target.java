package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realizations;
import dev.wataru.semantics.Mrs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The target grammar. Thread-safe. */
final class Target {
  /** Answers of {@link #knows} that are kept. Words made up from the input have no end. */
  private static final int REMEMBERED = 1 << 16;

  private final Generator generator;
  private final Map<String, Boolean> known = new ConcurrentHashMap<>();

  Target(RankedGrammar ranked) {
    generator = new Generator(ranked.grammar(), ranked.model());
  }

  /** Whether some entry or rule could express a predicate. */
  boolean knows(String predicate) {
    if (known.size() >= REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(predicate, generator::knows);
  }

  /** The sentences that have every predication and every link of a hypothesis. */
  Realizations generate(Mrs hypothesis, Budget budget) {
    return generator.generate(hypothesis, Fidelity.LINKS, budget);
  }
}
