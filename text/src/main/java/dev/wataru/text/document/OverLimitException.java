package dev.wataru.text.document;

/** A document is too large or too deeply nested. The message names the limit. */
public final class OverLimitException extends RuntimeException {
  /** Browsers flatten elements from a depth of about 512. */
  static final int DEPTH = 500;

  private static final long serialVersionUID = 1L;

  OverLimitException(String message) {
    super(message);
  }

  static void check(long count, int limit, String things) {
    if (count > limit) {
      throw new OverLimitException("the document is over the limit of " + limit + " " + things);
    }
  }

  static void checkDepth(int depth) {
    check(depth, DEPTH, "levels of nesting");
  }
}
