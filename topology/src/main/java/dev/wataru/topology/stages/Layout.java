package dev.wataru.topology.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text as its sentences and the white space around them. A line break always ends a sentence.
 * Splitting takes linear time and no recursion, whatever the nesting of brackets.
 *
 * @param gaps the text before each sentence and after the last
 */
public record Layout(List<String> sentences, List<String> gaps) {
  private static final String LINE_BREAKS = "\n\r\u000B\f\u0085\u2028\u2029";
  private static final String STOPS = "。｡．！？.!?";
  private static final String OPENERS = "「『（(【〈《［[“｢";
  private static final String CLOSERS = "」』）)】〉》］]”｣";
  private static final String QUOTATION_ENDS = "」』”｣";

  /** What ties a quotation to the words after it, as in 「行こう。」と言った. */
  private static final String AFTER_QUOTATION = "とっをがはのにもで、，,";

  private static final Pattern QUOTATIVE = Pattern.compile("って|と[\\p{IsHan}、]");
  private static final Pattern ABBREVIATION =
      Pattern.compile("(?<![A-Za-z])(?:[A-Z]|Mrs?|Ms|Dr|Prof|St|Mt|No|vs|e\\.g|i\\.e)$");
  private static final int LONGEST_ABBREVIATION = 4;
  private static final Set<String> UNSPACED_LANGUAGES = Set.of("ja", "zh");

  public Layout {
    sentences = List.copyOf(sentences);
    gaps = List.copyOf(gaps);
  }

  /**
   * Finds the sentences of a text.
   *
   * @param lines whether each line is one sentence
   */
  public static Layout of(String text, boolean lines) {
    List<String> sentences = new ArrayList<>();
    List<String> gaps = new ArrayList<>();
    int done = 0;
    for (int start = 0, end; start < text.length(); start = end + 1) {
      end = start;
      while (end < text.length() && LINE_BREAKS.indexOf(text.charAt(end)) < 0) {
        end++;
      }
      String line = text.substring(start, end);
      int from = 0;
      for (int boundary : lines ? List.of(line.length()) : boundaries(line)) {
        from = skipSpace(line, from);
        int to = boundary;
        while (to > from && isSpace(line.charAt(to - 1))) {
          to--;
        }
        if (from < to) {
          gaps.add(text.substring(done, start + from));
          sentences.add(line.substring(from, to));
          done = start + to;
        }
        from = boundary;
      }
    }
    gaps.add(text.substring(done));
    return new Layout(sentences, gaps);
  }

  /** The gap between two sentences as a language writes it. Line breaks and tabs are kept. */
  public static String between(String gap, @Nullable String language) {
    if (language == null || !gap.chars().allMatch(c -> c == ' ' || c == '\u3000')) {
      return gap;
    }
    return UNSPACED_LANGUAGES.contains(language.toLowerCase(Locale.ROOT).replaceAll("-.*", ""))
        ? ""
        : " ";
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
    if (stop == '。' || stop == '｡') {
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

  /** For each opening bracket that is closed on its line, the place of its partner; else 0. */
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

  private static int skipSpace(String line, int from) {
    int at = from;
    while (at < line.length() && isSpace(line.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF';
  }

  private static boolean isJapanese(char c) {
    return Character.isIdeographic(c) || (c >= '\u3041' && c <= '\u30FF');
  }
}
