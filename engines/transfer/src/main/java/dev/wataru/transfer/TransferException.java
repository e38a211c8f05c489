package dev.wataru.transfer;

/** One branch of a transfer cannot go on. The message says why. */
final class TransferException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TransferException(String reason) {
    super(reason, null, false, false);
  }
}
