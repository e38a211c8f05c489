package dev.wataru.text;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** The one spelling of characters that can be typed in several ways. */
public final class Characters {
  private static final int FULL_WIDTH_OFFSET = 'Ａ' - 'A';
  private static final Pattern HALF_WIDTH = Pattern.compile("[｡-ﾟ]+");

  /** Nothing that a reader sees: a stray mark, zero-width space, word joiner or soft hyphen. */
  private static final Pattern INVISIBLE = Pattern.compile("[\uFEFF\u200B\u2060\u00AD]");

  /** A voicing mark that stands as a character of its own after the kana that it belongs to. */
  private static final Pattern LOOSE_MARK = Pattern.compile("(?<=[か-ほカ-ホウ])[゛゜]");

  private Characters() {}

  /**
   * A text with composed, full-width kana, and with letters and digits in ASCII. Unlike NFKC, it
   * leaves Japanese punctuation and signs such as ① and ㎡ as they are.
   */
  public static String clean(String text) {
    if (text.chars().allMatch(Characters::isPlain)) {
      return text;
    }
    String wide =
        HALF_WIDTH
            .matcher(INVISIBLE.matcher(text).replaceAll(""))
            .replaceAll(run -> Normalizer.normalize(run.group(), Normalizer.Form.NFKC));
    String marked =
        LOOSE_MARK.matcher(wide).replaceAll(mark -> mark.group().equals("゛") ? "\u3099" : "\u309A");
    char[] chars = Normalizer.normalize(marked, Normalizer.Form.NFC).toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= '０' && chars[i] <= 'ｚ' && Character.isLetterOrDigit(chars[i])) {
        chars[i] = (char) (chars[i] - FULL_WIDTH_OFFSET);
      }
    }
    return new String(chars);
  }

  /** ASCII, common kanji, and kana and punctuation that have nothing to compose. */
  private static boolean isPlain(int c) {
    return c < 0x80
        || (c >= 'ァ' && c <= 'ー')
        || (c >= 'ぁ' && c <= 'ゖ')
        || (c >= '\u3000' && c <= '〜')
        || (c >= '\u4E00' && c <= '\u9FFF');
  }

  /** Whether a character is white space of any width. */
  public static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }
}
