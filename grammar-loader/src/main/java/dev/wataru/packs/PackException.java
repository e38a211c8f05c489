package dev.wataru.packs;

/** A pack cannot be found, opened or changed as asked. The message is written for the user. */
public final class PackException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public PackException(String message) {
    super(message);
  }
}
