package dev.wataru.hpsg.generate;

/** An MRS cannot be put in the grammar's terms. */
final class UnfitException extends Exception {
  private static final long serialVersionUID = 1L;

  UnfitException(String message) {
    super(message);
  }
}
