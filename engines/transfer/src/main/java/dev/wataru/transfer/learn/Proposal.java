package dev.wataru.transfer.learn;

import java.util.Comparator;
import java.util.List;

/**
 * A rule that has no name or place yet.
 *
 * @param source the tokens of the words that it takes, without the mark of the untranslated
 * @param input tells apart the rules that take the same words in different shapes
 * @param probability of the target given the source, smoothed
 */
record Proposal(
    List<String> source,
    List<String> target,
    String input,
    String definition,
    LearnSettings.Method method,
    double probability,
    int count,
    int sourceCount,
    List<String> examples) {
  /** Example sentences that a rule keeps. */
  static final int EXAMPLES = 3;

  /** Section 7.2.2 of Goodman (2018): larger sources first, and for one source the likeliest. */
  static final Comparator<Proposal> ORDER =
      Comparator.<Proposal>comparingInt(rule -> -rule.source().size())
          .thenComparing(rule -> String.join(" ", rule.source()))
          .thenComparing(Proposal::input)
          .thenComparingDouble(rule -> -rule.probability())
          .thenComparing(Proposal::definition);

  /** Equal for rules that make the same words of the same words. */
  List<List<String>> words() {
    return List.of(source.stream().sorted().toList(), target.stream().sorted().toList());
  }
}
