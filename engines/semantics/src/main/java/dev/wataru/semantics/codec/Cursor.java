package dev.wataru.semantics.codec;

import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.Span;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A position in the text of a bracketed format, with the tokens that such formats share. */
final class Cursor {
  /** The most characters in one structure. That of a long sentence has some ten thousand. */
  static final int MAX_ITEM_CHARS = 1 << 22;

  private static final String TOO_LONG =
      "one structure is longer than the limit of " + MAX_ITEM_CHARS + " characters";
  private static final Pattern SPAN = Pattern.compile("<(-?\\d{1,9}):(-?\\d{1,9})>");
  private static final int MAX_DIGITS = 9;
  private static final int EXCERPT = 30;

  private final String text;
  private final String source;
  private final int firstLine;
  private int at;
  private int itemStart;

  Cursor(String text, String source, int firstLine) {
    this.text = text;
    this.source = source;
    this.firstLine = firstLine;
  }

  /** Runs {@code item} until the text ends. An inconsistent structure is a fault at its place. */
  void each(Runnable item) {
    while (!atEnd()) {
      try {
        item.run();
      } catch (IllegalArgumentException e) {
        throw fault(String.valueOf(e.getMessage()));
      }
      itemStart = at;
    }
  }

  boolean atEnd() {
    return peek() < 0;
  }

  /** The next character that is not white space, or -1. */
  int peek() {
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
    if (at - itemStart > MAX_ITEM_CHARS) {
      throw fault(TOO_LONG);
    }
    return at < text.length() ? text.charAt(at) : -1;
  }

  boolean lookingAt(String token) {
    return !atEnd() && text.startsWith(token, at);
  }

  boolean lookingAt(Pattern pattern) {
    return !atEnd() && pattern.matcher(text).region(at, text.length()).lookingAt();
  }

  boolean accept(String token) {
    boolean found = lookingAt(token);
    if (found) {
      at += token.length();
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  /** A run of characters up to white space or one of {@code stops}. */
  String word(String stops, String what) {
    peek();
    int start = at;
    while (at < text.length() && !isSpace(text.charAt(at)) && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    if (at == start) {
      throw expected(what);
    }
    return text.substring(start, at);
  }

  /** The rest of the current line. */
  String restOfLine() {
    int start = at;
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end;
    return text.substring(start, at);
  }

  /** A whole number that is not negative. */
  int number(String what) {
    peek();
    int start = at;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    if (at == start || at - start > MAX_DIGITS) {
      at = start;
      throw expected(what);
    }
    return Integer.parseInt(text, start, at, 10);
  }

  /** A constant argument in the form {@code ("Kim")}, if one is next. */
  @Nullable String constant() {
    if (!accept("(")) {
      return null;
    }
    String constant = string();
    expect(")");
    return constant;
  }

  /** A quoted string, or else a word. */
  String symbol(String stops, String what) {
    return peek() == '"' ? string() : word(stops, what);
  }

  /** A predicate: a quoted string, or a word that also ends where a span begins. */
  String predicate(String stops) {
    if (peek() == '"') {
      return string();
    }
    int start = at;
    String word = word(stops, "a predicate");
    for (int open = word.indexOf('<', 1); open > 0; open = word.indexOf('<', open + 1)) {
      if (SPAN.matcher(word).region(open, word.length()).lookingAt()
          || word.startsWith("<>", open)) {
        at = start + open;
        return word.substring(0, open);
      }
    }
    return word;
  }

  /** A string in double quotes, in which a backslash escapes the next character. */
  String string() {
    expect("\"");
    StringBuilder value = new StringBuilder();
    for (int i = at; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        at = i + 1;
        return value.toString();
      }
      value.append(c == '\\' && i + 1 < text.length() ? text.charAt(++i) : c);
    }
    throw fault("a string has no closing quotation mark");
  }

  @Nullable String optionalString() {
    return peek() == '"' ? string() : null;
  }

  /** A span such as {@code <0:3>}, if one is next. {@code <-1:-1>} and {@code <>} mean none. */
  @Nullable Span span() {
    if (accept("<>") || peek() != '<') {
      return null;
    }
    Matcher span = SPAN.matcher(text).region(at, text.length());
    if (!span.lookingAt()) {
      throw expected("a character span such as <0:3>");
    }
    at = span.end();
    return spanOf(span.group());
  }

  /** The span that a whole string spells. The empty string means none. */
  static @Nullable Span spanOf(String text) {
    Matcher span = SPAN.matcher(text);
    if (span.matches()) {
      return Notation.span(Integer.parseInt(span.group(1)), Integer.parseInt(span.group(2)));
    }
    if (!text.isEmpty()) {
      throw new IllegalArgumentException(
          "expected a character span such as <0:3> but found '" + text + "'");
    }
    return null;
  }

  /** Holds a structure that a library has read to the same limit as the others. */
  static void requireSmall(long characters) {
    if (characters > MAX_ITEM_CHARS) {
      throw new IllegalArgumentException(TOO_LONG);
    }
  }

  SourceException expected(String what) {
    if (at >= text.length()) {
      return fault("expected " + what + " but the input ends");
    }
    String found =
        text.substring(at, Math.min(text.length(), at + EXCERPT)).lines().findFirst().orElse("");
    return fault("expected " + what + " but found '" + found + "'");
  }

  SourceException fault(String cause) {
    int end = Math.min(at, text.stripTrailing().length());
    int line = firstLine + (int) text.chars().limit(end).filter(c -> c == '\n').count();
    int column = end - text.lastIndexOf('\n', end - 1);
    return new SourceException(source, line, cause + " (column " + column + ")");
  }

  static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }
}
