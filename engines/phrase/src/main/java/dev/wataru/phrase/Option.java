package dev.wataru.phrase;

/**
 * A way to translate some neighbouring words, ready for the decoder.
 *
 * @param origin where it came from
 * @param words the target's numbers in the n-gram model
 * @param pairs its numbers in the bilingual model
 * @param features those that do not depend on its neighbours
 * @param score their weighted sum
 * @param estimate that and the n-gram models' scores with no context
 */
record Option(
    Origin origin,
    Phrase phrase,
    int[] words,
    int[] pairs,
    double[] features,
    double score,
    double estimate) {
  /** The kinds of source that a translation can have. */
  enum Kind {
    PHRASE,
    CORRECTION,
    DICTIONARY,
    /** Another form of the word is in the phrase table. */
    LEMMA,
    NUMBER,
    COPIED,
    NAME,
    /** A word that is no name, in Latin letters but not translated. */
    ROMANISED,
    DROPPED,
    /** It stands in the translation as it stood in the source, in the wrong script. */
    UNREAD,
    MEMORY;

    boolean isGuess() {
      return this == DICTIONARY || this == LEMMA || this == NAME || isGap();
    }

    /** Whether it leaves a word untranslated. */
    boolean isGap() {
      return this == ROMANISED || this == UNREAD;
    }
  }

  /**
   * The source of a translation.
   *
   * @param name such as a glossary's file and line
   */
  record Origin(Kind kind, String name) {
    Origin(Kind kind) {
      this(kind, "");
    }
  }

  float turn(int turn) {
    return phrase.scores()[Phrase.SCORES + turn];
  }
}
