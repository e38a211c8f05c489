package dev.wataru.transfer;

import java.util.List;

/**
 * A rule that was learned from data, as a learner hands it to {@link RuleSet#with}.
 *
 * @param definition the TDL right of {@code :=}, without the full stop. Definitions that differ
 *     only in their strings are compiled once
 * @param weight the natural logarithm of the probability of the output, given the input
 * @param method how it was learned, such as {@code lpa} or {@code dictionary}
 * @param count how often the input was seen with this output
 * @param sourceCount how often the input was seen
 * @param examples the ids of a few sentences in which it was seen, and perhaps one such pair with a
 *     tab between its sides
 */
public record LearnedRule(
    String name,
    String definition,
    double weight,
    String method,
    int count,
    int sourceCount,
    List<String> examples) {
  /** Before the name of each learned rule, so that none is taken for a written one. */
  public static final String PREFIX = "learned/";

  public LearnedRule {
    if (!Double.isFinite(weight)) {
      throw new IllegalArgumentException("the rule " + name + " has the weight " + weight);
    }
    examples = List.copyOf(examples);
  }

  Evidence evidence() {
    return new Evidence(weight, method, count, sourceCount, examples);
  }
}
