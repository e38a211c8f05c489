package dev.wataru.topology.stages;

/** A document or sentence cannot be worked on. The message becomes the reason in its answer. */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RefusedException(String reason) {
    super(reason, null, false, false);
  }
}
