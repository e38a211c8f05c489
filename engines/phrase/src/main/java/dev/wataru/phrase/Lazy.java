package dev.wataru.phrase;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A costly value that is made when it is first needed. Thread-safe. */
final class Lazy<T> {
  private final Maker<T> maker;
  private @Nullable T value;

  interface Maker<T> {
    T make() throws IOException;
  }

  Lazy(Maker<T> maker) {
    this.maker = maker;
  }

  synchronized T get() {
    if (value == null) {
      try {
        value = maker.make();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return value;
  }
}
