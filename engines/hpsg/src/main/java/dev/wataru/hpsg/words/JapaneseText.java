package dev.wataru.hpsg.words;

import dev.wataru.semantics.Span;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Japanese text as IPADIC spells it: composed, in full-width characters and without spaces. It
 * remembers where each character came from and where the spaces were.
 */
final class JapaneseText {
  private static final int FULL_WIDTH_OFFSET = 'Ａ' - 'A';
  private static final String VOICING_MARKS = "\u3099\u309Aﾞﾟ";

  private final StringBuilder text = new StringBuilder();
  private final List<Span> sources = new ArrayList<>();
  private final BitSet spaces = new BitSet();

  JapaneseText(String input) {
    int[] points = input.codePoints().toArray();
    int start = 0;
    while (start < points.length) {
      int c = points[start];
      int end =
          start
              + (start + 1 < points.length && VOICING_MARKS.indexOf(points[start + 1]) >= 0
                  ? 2
                  : 1);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
        spaces.set(text.length());
      } else if (!isInvisible(c)) {
        boolean halfWidth = c >= '｡' && c <= 'ﾟ';
        String composed =
            Normalizer.normalize(
                new String(points, start, end - start),
                halfWidth ? Normalizer.Form.NFKC : Normalizer.Form.NFC);
        for (int i = 0; i < composed.length(); i++) {
          char letter = composed.charAt(i);
          text.append(letter > ' ' && letter <= '~' ? (char) (letter + FULL_WIDTH_OFFSET) : letter);
          sources.add(new Span(start, end));
        }
      }
      start = end;
    }
  }

  private static boolean isInvisible(int c) {
    return Character.getType(c) == Character.FORMAT
        || Character.isISOControl(c)
        || (c >= 0xFE00 && c <= 0xFE0F)
        || (c >= 0xE0100 && c <= 0xE01EF);
  }

  /** Full-width letters, digits and signs as ASCII. */
  static String narrow(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] =
          chars[i] >= '！' && chars[i] <= '～' ? (char) (chars[i] - FULL_WIDTH_OFFSET) : chars[i];
    }
    return new String(chars);
  }

  String text() {
    return text.toString();
  }

  boolean hasSpaceAt(int index) {
    return spaces.get(index);
  }

  Span span(int start, int end) {
    return new Span(sources.get(start).from(), sources.get(end - 1).to());
  }
}
