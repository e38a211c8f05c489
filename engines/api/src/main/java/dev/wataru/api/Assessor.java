package dev.wataru.api;

import java.util.Map;

/** What one engine's models make of the translations of one sentence. Not thread-safe. */
@FunctionalInterface
public interface Assessor {
  Assessor NONE = text -> Map.of();

  /** Named scores for a translation, whichever engine made it. */
  Map<String, Double> assess(String text);
}
