package dev.wataru.api;

import java.util.List;
import java.util.function.Consumer;

/** An engine that can take terms and rules without being built again. */
public interface Correctable extends Engine {
  /**
   * Divides a file of rules.
   *
   * @throws SourceException if it is not in this engine's notation
   */
  List<Correction.Rule> readRules(String file, String text);

  /**
   * The term as it is to be stored, with a part of speech.
   *
   * @throws SourceException if the pack cannot take it
   */
  Correction.Term check(Correction.Term term);

  /**
   * Compiles rules to see that they can be used.
   *
   * @throws SourceException at the first fault
   */
  void check(List<Correction.Rule> rules, Consumer<String> warnings);

  /** This engine with corrections. The two share all that they have opened. */
  Engine with(Corrections corrections);
}
