package dev.wataru.phrase;

import dev.wataru.hpsg.words.Romaji;
import dev.wataru.phrase.Option.Kind;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What stands for a word that nothing translates: its reading, or else the word itself. */
record Transcription(Kind kind, List<String> words) {
  private static final Pattern JAPANESE =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}ー々]");
  private static final Pattern KATAKANA = Pattern.compile("[\\p{IsKatakana}ー・]+");
  private static final String WIDE_SIGNS = "。、「」『』【】〈〉《》〔〕〜・";
  private static final String NARROW_SIGNS = ".,\"\"\"\"[]\"\"\"\"[]-,";

  /** Transcribes a word, with {@code reading} for each kanji that IPADIC cannot read. */
  static Transcription of(Word word, Languages languages, UnaryOperator<String> reading) {
    String text = word.surface();
    if (!languages.romanises()) {
      return new Transcription(Kind.COPIED, List.of(text));
    } else if (!JAPANESE.matcher(text).find()) {
      char[] signs = text.toCharArray();
      for (int i = 0; i < signs.length; i++) {
        int wide = WIDE_SIGNS.indexOf(signs[i]);
        signs[i] = wide < 0 ? signs[i] : NARROW_SIGNS.charAt(wide);
      }
      return new Transcription(Kind.COPIED, List.of(new String(signs)));
    }
    String roman = Romaji.name(text);
    if (JAPANESE.matcher(roman).find()) {
      roman =
          text.codePoints()
              .mapToObj(c -> Romaji.name(Character.toString(c)))
              .map(letters -> JAPANESE.matcher(letters).find() ? reading.apply(letters) : letters)
              .collect(Collectors.joining());
      roman =
          roman.isEmpty()
              ? roman
              : Character.toUpperCase(roman.charAt(0)) + Writing.lower(roman.substring(1));
    }
    if (JAPANESE.matcher(roman).find()) {
      return new Transcription(Kind.UNREAD, List.of(text));
    }
    // An unknown word in katakana is most often a foreign name.
    String cased = word.isName() || KATAKANA.matcher(text).matches() ? roman : Writing.lower(roman);
    return new Transcription(
        word.isName() ? Kind.NAME : Kind.ROMANISED,
        cased.isEmpty() ? List.of() : List.of(cased.split(" ")));
  }
}
