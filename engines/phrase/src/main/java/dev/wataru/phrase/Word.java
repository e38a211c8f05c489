package dev.wataru.phrase;

import dev.wataru.semantics.Span;
import java.util.List;

/**
 * A word of a source sentence.
 *
 * @param surface how it is written, for copying
 * @param form how the models know it
 * @param tag its part of speech, or a guess at its kind from its spelling
 * @param closed whether it is a function word or a sign
 */
record Word(String surface, String form, String lemma, String tag, boolean closed, Span span) {
  static List<String> forms(List<Word> words) {
    return words.stream().map(Word::form).toList();
  }

  boolean isName() {
    return tag.startsWith("名詞-固有名詞");
  }

  boolean isNumber() {
    return isNumber(form);
  }

  /** Whether a word is digits, perhaps with separators. */
  static boolean isNumber(String word) {
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if ((c < '0' || c > '9') && (i == 0 || (c != ',' && c != '.'))) {
        return false;
      }
    }
    return !word.isEmpty();
  }
}
