package dev.wataru.text;

import java.nio.charset.Charset;
import java.util.stream.IntStream;

/** Tells text that was decoded rightly from what a wrong encoding makes of the same bytes. */
final class Likeness {
  /** The start of a text shows enough. */
  private static final int SAMPLE = 20_000;

  private static final Charset JIS_X_0208 = Charset.forName("EUC-JP");

  private Likeness() {}

  /** Whether this is a control character that text files do not hold. */
  static boolean isControl(int c) {
    return c >= 0 && c < ' ' && "\t\n\u000B\f\r\u001A\u001B".indexOf(c) < 0;
  }

  /** Whether a tenth of what is not ASCII is full-width kana, which wrong readings seldom give. */
  static boolean hasKana(String text) {
    int[] wide = text.chars().filter(c -> c >= 0x80).limit(SAMPLE).toArray();
    return wide.length > 0
        && 10 * IntStream.of(wide).filter(Likeness::isKana).count() >= wide.length;
  }

  /** Any even number of bytes reads as UTF-16, but as rare ideographs. */
  static boolean isUtf16(String text) {
    return text.chars().noneMatch(Likeness::isControl)
        && 4 * text.chars().filter(c -> c < 0x80 || isKana(c)).count() >= text.length();
  }

  /**
   * Whether a text is mostly common kanji and half-width words. A Western code page gives single
   * characters amid letters instead, and the other Japanese encoding gives rare ones.
   */
  static boolean isKanalessJapanese(String text) {
    int[] places =
        IntStream.range(0, text.length())
            .filter(i -> text.charAt(i) >= 0x80)
            .limit(SAMPLE)
            .toArray();
    return 5 * IntStream.of(places).filter(i -> isOdd(text, i)).count() <= places.length;
  }

  private static boolean isOdd(String text, int at) {
    char c = text.charAt(at);
    char before = at == 0 ? ' ' : text.charAt(at - 1);
    char after = at + 1 == text.length() ? ' ' : text.charAt(at + 1);
    boolean alone = before < 0x80 && after < 0x80;
    if (c >= '｡' && c <= 'ﾟ') {
      return alone;
    }
    byte[] code = String.valueOf(c).getBytes(JIS_X_0208);
    int row = code.length == 2 ? (code[0] & 0xff) - 0xa0 : 0;
    boolean common = (row >= 1 && row <= 5) || (row >= 16 && row <= 47); // Signs, kana, level 1.
    return !common || (alone && (Character.isLetter(before) || Character.isLetter(after)));
  }

  private static boolean isKana(int c) {
    return (c >= 'ぁ' && c <= 'ー') || c == '、' || c == '。';
  }
}
