package dev.wataru.packs;

import java.util.Locale;

/** Numbers of bytes as people read them. */
public final class Sizes {
  private Sizes() {}

  /** Such as {@code 12.5 MB}. */
  public static String describe(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    return bytes < 1_000_000
        ? String.format(Locale.ROOT, "%.1f kB", bytes / 1e3)
        : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }
}
