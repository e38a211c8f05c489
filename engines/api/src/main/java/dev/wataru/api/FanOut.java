package dev.wataru.api;

/** The most parses for a sentence, hypotheses for a parse, and realizations for a hypothesis. */
public record FanOut(int parses, int transfers, int realizations) {
  public static final FanOut DEFAULT = new FanOut(5, 5, 20);
}
