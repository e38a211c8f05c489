package dev.wataru.semantics;

/** Text that cannot be read, with the place and the cause. */
public class SourceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A fault at a line, counted from 1, of a file or other named source. */
  public SourceException(String source, int line, String cause) {
    super(source + ":" + line + ": " + cause);
  }

  /** A fault of a source as a whole. */
  public SourceException(String source, String cause) {
    super(source + ": " + cause);
  }
}
