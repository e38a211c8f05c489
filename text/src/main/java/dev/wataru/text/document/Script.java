package dev.wataru.text.document;

import java.lang.Character.UnicodeScript;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The letters that a language is written in, by which text in another language is known. */
record Script(Set<UnicodeScript> scripts) {
  private static final Map<String, Set<UnicodeScript>> NOT_LATIN =
      Map.of(
          "ja", Set.of(UnicodeScript.HAN, UnicodeScript.HIRAGANA, UnicodeScript.KATAKANA),
          "zh", Set.of(UnicodeScript.HAN),
          "ko", Set.of(UnicodeScript.HANGUL, UnicodeScript.HAN),
          "be bg mk ru uk", Set.of(UnicodeScript.CYRILLIC),
          "ar fa ur", Set.of(UnicodeScript.ARABIC),
          "he yi", Set.of(UnicodeScript.HEBREW),
          "hi mr ne", Set.of(UnicodeScript.DEVANAGARI),
          "el", Set.of(UnicodeScript.GREEK),
          "th", Set.of(UnicodeScript.THAI));
  private static final Set<String> LATIN =
      Set.of("cs da de en es fi fr hu id it nb nl no pl pt ro sv tr vi".split(" "));

  /** The script of a language tag. Of a language that is not listed, no letter is foreign. */
  static Script of(@Nullable String language) {
    String code = language == null ? "" : primary(language);
    return new Script(
        NOT_LATIN.entrySet().stream()
            .filter(entry -> List.of(entry.getKey().split(" ")).contains(code))
            .map(Map.Entry::getValue)
            .findAny()
            .orElse(
                LATIN.contains(code)
                    ? Set.of(UnicodeScript.LATIN)
                    : EnumSet.allOf(UnicodeScript.class)));
  }

  /** Whether a language puts spaces between its sentences. */
  static boolean isSpaced(String language) {
    return !Set.of("ja", "zh").contains(primary(language));
  }

  /** Whether a character is of a script that has no spaces between words. */
  static boolean isWide(int c) {
    return (c >= '\u3000' && c <= '\u9FFF') || (c >= '\uFF00' && c <= '\uFFEF');
  }

  private static String primary(String language) {
    return language.toLowerCase(Locale.ROOT).split("[-_]", -1)[0];
  }

  boolean isOwn(int c) {
    return Character.isLetter(c) && scripts.contains(UnicodeScript.of(c));
  }

  /** Letters that all scripts share, such as ー, are neither own nor foreign. */
  boolean isForeign(int c) {
    return Character.isLetter(c) && !isOwn(c) && UnicodeScript.of(c) != UnicodeScript.COMMON;
  }
}
