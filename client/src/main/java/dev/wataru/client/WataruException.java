package dev.wataru.client;

import org.jspecify.annotations.Nullable;

/** A document got no translation, or the cluster cannot be used. The message says why. */
public final class WataruException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  WataruException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
