package dev.wataru.transfer.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A part of a pack that is opened when a stage first needs it. Thread-safe. */
final class Opened<T> {
  private final Opener<T> opener;
  private @Nullable T part;

  interface Opener<T> {
    T open() throws IOException;
  }

  Opened(Opener<T> opener) {
    this.opener = opener;
  }

  synchronized T get() {
    if (part == null) {
      try {
        part = opener.open();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return part;
  }
}
