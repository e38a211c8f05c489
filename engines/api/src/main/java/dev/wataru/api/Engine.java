package dev.wataru.api;

import java.util.List;

/**
 * A translator for one direction, as three pure functions: equal input, rules and budget give equal
 * output. An engine is shared by all threads. Each stage takes all the candidates of a sentence, in
 * the order that the last stage gave them. Whole candidates come before partial ones.
 */
public interface Engine {
  /** Loads what would otherwise be loaded on first use, so that no sentence's clock runs for it. */
  default void open() {}

  Candidates parse(String sentence, FanOut fanOut, Budget budget);

  /** Equal hypotheses are given once. */
  Candidates transfer(List<Candidate> parses, RuleStore rules, FanOut fanOut, Budget budget);

  Candidates realize(List<Candidate> hypotheses, FanOut fanOut, Budget budget);

  /**
   * Lets this engine's models score the translations of a sentence by every engine, for the {@code
   * ranked} selector. It is asked only where engines compete. No two engines may give a score the
   * same name.
   */
  default Assessor assessor(String sentence, RuleStore rules) {
    return Assessor.NONE;
  }
}
