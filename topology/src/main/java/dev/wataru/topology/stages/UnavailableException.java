package dev.wataru.topology.stages;

import org.jspecify.annotations.Nullable;

/** The service lacks something for now. No record is to blame, so none gets this as its answer. */
public final class UnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnavailableException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
