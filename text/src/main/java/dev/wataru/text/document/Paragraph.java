package dev.wataru.text.document;

import dev.wataru.text.Characters;
import dev.wataru.text.document.Inline.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Running text as a reader sees it: with no markup or escapes, in {@link Characters#clean} spelling
 * and with one character for each atom. Every character knows its place in the source.
 */
final class Paragraph {
  static final char ATOM = '\uFFFC';

  /** Each takes about 20 bytes while its paragraph is split. */
  private static final int CHARS = 4_000_000;

  private static final String URL_CHAR = "[\\w\\-.~:/?#@!$&*+,;=%']";
  private static final String URL =
      "(?:https?|ftp|file)://(?:"
          + ("[.,;:!?']++(?=[\\w/#(%=&-])|[" + URL_CHAR + "&&[^.,;:!?']]|\\(" + URL_CHAR + "*+\\)")
          + "|(?<=[/=#_])[\\p{IsHan}ァ-ー](?:の?[\\p{IsHan}ァ-ー])*+)++";
  private static final String PLACEHOLDER =
      "\\{%[^{}\\n]{0,200}%}|[$%#]?\\{(?:[^{}。\\n]|\\{[^{}\\n]{0,200}+}){0,200}+}"
          + "|%(?:\\d\\$|\\(\\w{1,50}\\))?[-+0]?\\d{0,2}(?:\\.\\d)?l{0,2}[sdifu@](?![A-Za-z])";
  private static final String COMMON = "(?<atom>" + URL + "|" + PLACEHOLDER;
  private static final String ENTITY = "&#?\\w{1,32};";

  /** What is not simply itself in the text of each syntax. */
  private static final Map<Syntax, Pattern> SPECIAL =
      Map.of(
          Syntax.TEXT,
          Pattern.compile(COMMON + "|`[^`]{1,500}+`|</?\\w[ -;=?-~]{0,200}+>)"),
          Syntax.MARKDOWN,
          Pattern.compile(COMMON + ")|\\\\\\p{Punct}|" + ENTITY),
          Syntax.HTML,
          Pattern.compile(COMMON + ")|\\s++|" + ENTITY + "?"));

  /** A character with the marks that may compose with it. */
  private static final Pattern CLUSTER = Pattern.compile("(?s).[\\p{M}ﾞﾟ゛゜]{0,8}");

  private static final Pattern PARTICLE = Pattern.compile(" ?[をはがのにでとへもや]");

  /**
   * Markup before the character at an index.
   *
   * @param partner the index of the tag that closes or opens it, or -1
   */
  record Tag(Inline inline, int at, int partner) {}

  final Source source;
  final Syntax syntax;
  final String text;
  final List<Tag> tags = new ArrayList<>();
  private final StringBuilder chars = new StringBuilder();
  private final Deque<Integer> open = new ArrayDeque<>();
  private int[] starts = new int[64];
  private int[] ends = new int[64];

  /** A paragraph of inlines with nothing between them. */
  Paragraph(Source source, List<Inline> inlines) {
    this.source = source;
    this.syntax = inlines.get(0).syntax();
    for (Inline inline : inlines) {
      switch (inline.kind()) {
        case TEXT -> text(inline.start(), inline.end());
        case WRAP -> append("\n", inline.start(), inline.end());
        case ATOM -> append(String.valueOf(ATOM), inline.start(), inline.end());
        case OBJECT -> object(inline);
        default -> tag(inline);
      }
    }
    text = chars.toString();
  }

  /** Where the character at an index starts in the source. */
  int start(int index) {
    return starts[index];
  }

  int end(int index) {
    return ends[index];
  }

  /** The index of the first tag that stands at a character's index or after it. */
  int firstTag(int at) {
    int low = 0;
    int high = tags.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (tags.get(middle).at < at) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void object(Inline inline) {
    if (PARTICLE.matcher(source.text).region(inline.end(), source.text.length()).lookingAt()) {
      append(String.valueOf(ATOM), inline.start(), inline.end());
    } else {
      tag(new Inline(Kind.MARK, inline.start(), inline.end(), syntax));
    }
  }

  /** Pairs tags by their order alone, so that those that overlap keep that order. */
  private void tag(Inline inline) {
    int partner = inline.kind() == Kind.CLOSE && !open.isEmpty() ? open.pop() : -1;
    if (partner >= 0) {
      tags.set(partner, new Tag(tags.get(partner).inline, tags.get(partner).at, tags.size()));
    } else if (inline.kind() == Kind.OPEN) {
      open.push(tags.size());
      OverLimitException.checkDepth(open.size());
    }
    tags.add(new Tag(inline, chars.length(), partner));
  }

  private void text(int start, int end) {
    OverLimitException.check(chars.length() + end - start, CHARS, "characters in a paragraph");
    Matcher special = Objects.requireNonNull(SPECIAL.get(syntax)).matcher(source.text);
    int done = start;
    for (special.region(start, end); special.find(); done = special.end()) {
      literal(done, special.start());
      String found = special.group();
      String seen;
      if (special.group("atom") != null) {
        seen = String.valueOf(ATOM);
      } else if (found.isBlank()) {
        seen = found.contains("\n") || found.contains("\r") ? "\n" : " ";
      } else {
        seen = found.charAt(0) == '&' ? source.entity(found) : found.substring(1);
      }
      append(Characters.clean(seen), special.start(), special.end());
    }
    literal(done, end);
  }

  private void literal(int start, int end) {
    String literal = source.text.substring(start, end);
    if (Characters.clean(literal).equals(literal)) {
      for (int at = start; at < end; at++) {
        append(source.text.charAt(at), at, at + 1);
      }
      return;
    }
    for (Matcher cluster = CLUSTER.matcher(source.text).region(start, end); cluster.find(); ) {
      append(Characters.clean(cluster.group()), cluster.start(), cluster.end());
    }
  }

  private void append(String seen, int start, int end) {
    seen.chars().forEach(c -> append((char) c, start, end));
  }

  private void append(char c, int start, int end) {
    int index = chars.length();
    if (index == starts.length) {
      starts = Arrays.copyOf(starts, 2 * index);
      ends = Arrays.copyOf(ends, 2 * index);
    }
    chars.append(c);
    starts[index] = start;
    ends[index] = end;
  }
}
