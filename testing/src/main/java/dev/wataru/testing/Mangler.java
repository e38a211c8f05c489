package dev.wataru.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Damages valid text at random, for property tests of readers. */
public final class Mangler {
  private static final String NOISE = "()[]<>{}\"\\!?*%#:;,.@=^-09ax \t\nあ\u0000";

  private Mangler() {}

  /** Copies of a text, each with a few characters cut, repeated, changed or put in. */
  public static List<String> variants(String text, int count, long seed) {
    Random random = new Random(seed);
    List<String> variants = new ArrayList<>();
    while (variants.size() < count) {
      StringBuilder copy = new StringBuilder(text);
      for (int edits = 1 + random.nextInt(3); edits > 0 && copy.length() > 0; edits--) {
        int at = random.nextInt(copy.length());
        int end = Math.min(copy.length(), at + 1 + random.nextInt(6));
        char noise = NOISE.charAt(random.nextInt(NOISE.length()));
        switch (random.nextInt(5)) {
          case 0 -> copy.delete(at, end);
          case 1 -> copy.insert(at, copy.substring(at, end));
          case 2 -> copy.setCharAt(at, noise);
          case 3 -> copy.insert(at, noise);
          default -> copy.setLength(end);
        }
      }
      variants.add(copy.toString());
    }
    return variants;
  }

  /**
   * Feeds a reader 2,000 damaged copies of a text, and fails if it throws anything but {@code
   * refusal}, or if it refuses all of them or none.
   */
  public static void check(
      String text, long seed, Class<? extends RuntimeException> refusal, Consumer<String> reader) {
    List<String> variants = variants(text, 2_000, seed);
    int refused = 0;
    for (String variant : variants) {
      try {
        reader.accept(variant);
      } catch (RuntimeException e) {
        if (!refusal.isInstance(e)) {
          throw new AssertionError("seed " + seed + ", on: " + variant, e);
        }
        refused++;
      }
    }
    if (refused == 0 || refused == variants.size()) {
      throw new AssertionError(refused + " of " + variants.size() + " variants were refused");
    }
  }
}
