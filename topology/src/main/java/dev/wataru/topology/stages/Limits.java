package dev.wataru.topology.stages;

/** The sizes that keep every record within what its topic takes. */
public final class Limits {
  /** The {@code max.message.bytes} of every topic. A larger record would stop its stage. */
  public static final int RECORD_BYTES = 8 << 20;

  /** An encoded document with its references. A sentence's answer may hold it twice. */
  public static final int DOCUMENT_BYTES = 4_000_000;

  /** A document's key and headers together. */
  public static final int HEADER_BYTES = 64 << 10;

  /** A document is split in one transaction, and this many take a few seconds. */
  static final int SENTENCES = 50_000;

  /** A sentence with its markup, which every stage carries along. */
  static final int MARKUP_CHARS = 100_000;

  static final int ID_CHARS = 1_000;
  static final int CANDIDATE_BYTES = 1 << 20;

  /** The candidates and dead ends that one sentence carries for its explanation. */
  static final int TRACE_BYTES = 4 << 20;

  static final int TRANSLATION_BYTES = RECORD_BYTES - 4 * HEADER_BYTES;
  private static final int REASON_CHARS = 1_000;

  private Limits() {}

  /** A reason, cut short if it quotes a great deal. */
  public static String brief(String reason) {
    return reason.codePointCount(0, reason.length()) <= REASON_CHARS
        ? reason
        : reason.substring(0, reason.offsetByCodePoints(0, REASON_CHARS)) + "…";
  }
}
