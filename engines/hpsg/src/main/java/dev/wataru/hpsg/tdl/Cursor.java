package dev.wataru.hpsg.tdl;

import dev.wataru.semantics.SourceException;

/** A position in a source text, which skips TDL's comments and knows its line. */
final class Cursor {
  private static final String DELIMITERS = "!\"#$%&'(),./:;<=>[]^|";
  private static final String DOC_QUOTES = "\"\"\"";

  final String file;
  final String text;
  int at;
  private int countedTo;
  private int line = 1;

  Cursor(String file, String text) {
    this.file = file;
    this.text = text;
    this.at = text.startsWith("\uFEFF") ? 1 : 0;
  }

  int line() {
    for (; countedTo < Math.min(at, text.length()); countedTo++) {
      if (text.charAt(countedTo) == '\n') {
        line++;
      }
    }
    return line;
  }

  SourceException fault(String cause) {
    return new SourceException(file, line(), cause);
  }

  SourceException expected(String what) {
    String found =
        atEnd()
            ? "the end of the file"
            : "'" + text.substring(at, Math.min(text.length(), at + 20)).split("\\R", 2)[0] + "'";
    return fault("expected " + what + " but found " + found);
  }

  /** Moves past white space, comments and documentation strings. */
  void skip() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (Character.isWhitespace(c)) {
        at++;
      } else if (c == ';') {
        restOfLine();
      } else if (c == '#' && text.startsWith("#|", at)) {
        skipBlock("#|", "|#", "comment");
      } else if (c == '"' && text.startsWith(DOC_QUOTES, at)) {
        skipBlock(DOC_QUOTES, DOC_QUOTES, "documentation string");
      } else {
        return;
      }
    }
  }

  private void skipBlock(String open, String close, String what) {
    int end = text.indexOf(close, at + open.length());
    if (end < 0) {
      throw fault("this " + what + " is never closed");
    }
    at = end + close.length();
  }

  String restOfLine() {
    int start = at;
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end;
    return text.substring(start, at).strip();
  }

  boolean atEnd() {
    skip();
    return at >= text.length();
  }

  /** The next significant character, or 0 at the end. */
  char peek() {
    return atEnd() ? 0 : text.charAt(at);
  }

  boolean sees(String symbol) {
    skip();
    return text.regionMatches(true, at, symbol, 0, symbol.length());
  }

  boolean accept(String symbol) {
    boolean seen = sees(symbol);
    if (seen) {
      at += symbol.length();
    }
    return seen;
  }

  void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  String identifier(String what) {
    skip();
    int start = at;
    while (at < text.length()
        && !Character.isWhitespace(text.charAt(at))
        && DELIMITERS.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    if (at == start) {
      throw expected(what);
    }
    return text.substring(start, at);
  }

  /** A string in double quotes, without them and its escapes. */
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
    throw fault("this string is never closed");
  }

  /** The text from here through the next unescaped {@code close}. */
  String through(char close, String what) {
    for (int i = at + 1; i < text.length(); i++) {
      if (text.charAt(i) == '\\') {
        i++;
      } else if (text.charAt(i) == close) {
        String value = text.substring(at, i + 1);
        at = i + 1;
        return value;
      }
    }
    throw fault("this " + what + " is never closed");
  }
}
