package dev.wataru.transfer.learn;

import dev.wataru.semantics.Mrs;
import dev.wataru.transfer.LearnedRule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** A pack's written transfer rules, as the learner uses them. Thread-safe. */
public interface Cascade {
  /**
   * A translation.
   *
   * @param rules the names of the rules that made it
   */
  record Trial(String text, Set<String> rules) {}

  /** Changes whenever {@link #view} may. */
  String version();

  /** A parse as learned rules will meet it, unless the rules before them give it up. */
  Optional<Mrs> view(Mrs parse);

  /** Tells whether a definition fits the grammar's types. Not thread-safe. */
  Predicate<String> fitting();

  /** The first result of all rules with some learned ones, whatever it leaves untranslated. */
  Function<Mrs, Optional<Mrs>> transferWith(Map<String, List<LearnedRule>> learned);

  /** The translations of a sentence with some learned rules, best first. */
  Function<String, List<Trial>> translatorWith(Map<String, List<LearnedRule>> learned);
}
