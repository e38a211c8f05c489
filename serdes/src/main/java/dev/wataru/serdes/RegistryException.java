package dev.wataru.serdes;

import org.jspecify.annotations.Nullable;

/** The schema registry refused a request or did not answer. No record is to blame. */
public final class RegistryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RegistryException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
