package dev.wataru.text.document;

import static dev.wataru.text.Characters.isSpace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds where the sentences of a paragraph end. It takes linear time and no recursion, whatever the
 * nesting of brackets.
 */
final class Boundaries {
  private static final String STOPS = "。．！？.!?";
  private static final String OPENERS = "「『（(【〈《［[“〔〖〝｛‘";
  private static final String CLOSERS = "」』）)】〉》］]”〕〗〟｝’";
  private static final String QUOTATION_ENDS = "」』”〟";

  /** What ties a quotation to the words after it, as in 「行こう。」と言った. */
  private static final String AFTER_QUOTATION = "とっをがはのにもで、，,";

  private static final Pattern QUOTATIVE = Pattern.compile("って|と[\\p{IsHan}、]");
  private static final Pattern ABBREVIATION =
      Pattern.compile("(?<![A-Za-z])(?:[A-Z]|Mrs?|Ms|Dr|Prof|St|Mt|No|vs|e\\.g|i\\.e)$");
  private static final int LONGEST_ABBREVIATION = 4;

  private Boundaries() {}

  /** The index after each sentence. A line feed in the text is a mere wrap. */
  static List<Integer> of(String paragraph) {
    List<Integer> ends = new ArrayList<>();
    int start = 0;
    int lineStart = 0;
    boolean wasWide = false;
    boolean wasForeign = false;
    for (String line : paragraph.split("\n", -1)) {
      boolean wide = line.chars().anyMatch(Script::isWide);
      boolean foreign = !wide && line.chars().anyMatch(Character::isLetter);
      // A line such as [!NOTE] is no part of the Japanese beside it.
      if ((wide && wasForeign) || (foreign && wasWide)) {
        add(paragraph, start, lineStart, ends);
        start = lineStart;
      }
      wasWide = wide;
      wasForeign = foreign;
      lineStart += line.length() + 1;
    }
    add(paragraph, start, paragraph.length(), ends);
    return ends;
  }

  private static void add(String paragraph, int start, int end, List<Integer> ends) {
    boundaries(paragraph.substring(start, end)).forEach(boundary -> ends.add(start + boundary));
  }

  private static List<Integer> boundaries(String line) {
    int[] closers = closers(line);
    List<Integer> boundaries = new ArrayList<>();
    for (int at = 0, next; at < line.length(); at = next) {
      next = at + 1;
      if (closers[at] > 0) {
        next = closers[at] + 1;
        if (isIn(QUOTATION_ENDS, line, next - 1)
            && isIn(STOPS, line, next - 2)
            && !isIn(AFTER_QUOTATION + STOPS, line, skipSpace(line, next))) {
          boundaries.add(next);
        }
      } else if (isIn(STOPS, line, at)) {
        while (isIn(STOPS + CLOSERS + "\"'", line, next)) {
          next++;
        }
        if (endsSentence(line, at, next)) {
          boundaries.add(next);
        }
      }
    }
    boundaries.add(line.length());
    return boundaries;
  }

  /** Whether the run of stops from {@code at} to {@code next} ends a sentence. */
  private static boolean endsSentence(String line, int at, int next) {
    if (next == line.length()) {
      return true;
    }
    char stop = line.charAt(at);
    char before = at == 0 ? ' ' : line.charAt(at - 1);
    char after = line.charAt(next);
    if (stop == '。') {
      return true;
    }
    if (stop == '.' || stop == '．') {
      if (isJapanese(before)) {
        return next == at + 1 || isSpace(after);
      }
      int word = skipSpace(line, next);
      return word > next
          && !(word < line.length() && Character.isLowerCase(line.charAt(word)))
          && !(Character.isDigit(before) && at <= 2) // The number of a list item.
          && !ABBREVIATION
              .matcher(line)
              .region(Math.max(0, at - LONGEST_ABBREVIATION), at)
              .useTransparentBounds(true)
              .find();
    }
    boolean insideWord = stop < 0x80 && after < 0x80 && !isSpace(after);
    return !insideWord && !QUOTATIVE.matcher(line).region(next, line.length()).lookingAt();
  }

  /** For each opening bracket that is closed, the place of its partner; else 0. */
  private static int[] closers(String line) {
    int[] closers = new int[line.length()];
    int[] open = new int[line.length()];
    int[] openOfKind = new int[OPENERS.length()];
    int depth = 0;
    for (int at = 0; at < line.length(); at++) {
      int opens = OPENERS.indexOf(line.charAt(at));
      int closes = CLOSERS.indexOf(line.charAt(at));
      if (opens >= 0) {
        open[depth++] = at;
        openOfKind[opens]++;
      } else if (closes >= 0 && openOfKind[closes] > 0) {
        int kind;
        do {
          kind = OPENERS.indexOf(line.charAt(open[--depth]));
          openOfKind[kind]--;
        } while (kind != closes);
        closers[open[depth]] = at;
      }
    }
    return closers;
  }

  private static boolean isIn(String characters, String line, int at) {
    return at < line.length() && characters.indexOf(line.charAt(at)) >= 0;
  }

  static int skipSpace(String line, int from) {
    int at = from;
    while (at < line.length() && isSpace(line.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isJapanese(char c) {
    return Character.isIdeographic(c) || (c >= '\u3041' && c <= '\u30FF');
  }
}
