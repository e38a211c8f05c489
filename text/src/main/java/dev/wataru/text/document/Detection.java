package dev.wataru.text.document;

/** Tells languages apart by their scripts, which is all that it can do. */
public final class Detection {
  /** A letter of a script without spaces says about as much as a word of another. */
  private static final int WIDE_WEIGHT = 6;

  private Detection() {}

  /** How much of a text's letters, from 0 to 1, are in a language's script. */
  public static double share(String text, String language) {
    Script script = Script.of(language);
    long own = text.codePoints().filter(script::isOwn).mapToLong(Detection::weight).sum();
    long foreign = text.codePoints().filter(script::isForeign).mapToLong(Detection::weight).sum();
    return own == 0 ? 0 : (double) own / (own + foreign);
  }

  private static int weight(int letter) {
    return Script.isWide(letter) ? WIDE_WEIGHT : 1;
  }
}
