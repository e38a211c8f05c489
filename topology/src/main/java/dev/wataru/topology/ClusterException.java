package dev.wataru.topology;

import org.jspecify.annotations.Nullable;

/** The cluster, or the service on it, cannot do what was asked. The message is for the user. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ClusterException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
