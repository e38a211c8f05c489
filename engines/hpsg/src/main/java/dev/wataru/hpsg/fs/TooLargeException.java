package dev.wataru.hpsg.fs;

/** A feature structure has outgrown a fixed limit of the engine. */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TooLargeException(String message) {
    super(message);
  }
}
