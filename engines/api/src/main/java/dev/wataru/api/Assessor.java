package dev.wataru.api;

import java.util.Map;

/** What one engine's models make of the translations of one sentence. Not thread-safe. */
@FunctionalInterface
public interface Assessor {
  Assessor NONE = realization -> Map.of();

  /** Named scores for the text of a realization, whichever engine made it. */
  Map<String, Double> assess(Candidate realization);
}
