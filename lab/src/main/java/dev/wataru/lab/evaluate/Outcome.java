package dev.wataru.lab.evaluate;

import org.jspecify.annotations.Nullable;

/**
 * What a translator made of one sentence.
 *
 * @param text what its user would get, which for a lost sentence is the source
 * @param lostAt where the sentence was lost, even if a later engine then answered in part
 * @param cut whether a budget ended the search early
 * @param confidence the chrF that the translator expects, from 0 to 1
 */
public record Outcome(
    String text,
    Status status,
    @Nullable String engine,
    @Nullable Stage lostAt,
    @Nullable String reason,
    boolean cut,
    @Nullable Double confidence) {
  /** How much of a sentence was translated. */
  public enum Status {
    TRANSLATED,
    PARTIAL,
    UNTRANSLATED
  }

  /** The stages that coverage is counted at, in order. */
  public enum Stage {
    PARSE,
    TRANSFER,
    REALIZE
  }

  /** A line of another system's output, which counts as translated unless it is blank. */
  public static Outcome external(String text) {
    return new Outcome(
        text,
        text.isBlank() ? Status.UNTRANSLATED : Status.TRANSLATED,
        null,
        null,
        null,
        false,
        null);
  }

  /** Whether the sentence got through a stage, whole or in part. */
  boolean passed(Stage stage) {
    return status != Status.UNTRANSLATED || (lostAt != null && lostAt.compareTo(stage) > 0);
  }
}
