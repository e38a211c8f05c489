package dev.wataru.hpsg.words;

import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The YY format of token lattices: {@code (id, start, end, <from:to>, path, "form" "surface", 0,
 * "null", "TAG" 0.9)}, where the span, the surface and the tags may be left out.
 */
public final class Yy {
  /** The most tokens in a lattice, and its highest vertex. */
  public static final int MAX_TOKENS = 10_000;

  private static final Pattern HEAD =
      Pattern.compile(
          "\\(\\s*\\d+\\s*,\\s*(\\d{1,9})\\s*,\\s*(\\d{1,9})\\s*,\\s*"
              + "(?:<(-?\\d{1,9}):(-?\\d{1,9})>\\s*,\\s*)?\\d[\\d\\s]*+,");
  private static final Pattern POSITION = Pattern.compile(",\\s*\\d+\\s*,");
  private static final Pattern PROBABILITY =
      Pattern.compile("-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");

  private final String line;
  private int position;

  private Yy(String line) {
    this.line = line;
  }

  /**
   * Reads a lattice. Vertices are shifted to start from 0, and a token without a span gets {@code
   * <-1:-1>}.
   *
   * @throws SourceException if it is malformed or too large
   */
  public static List<Token> read(String line) {
    Yy in = new Yy(line);
    List<Token> tokens = new ArrayList<>();
    while (in.peek() >= 0) {
      if (tokens.size() == MAX_TOKENS) {
        throw in.error("more than " + MAX_TOKENS + " tokens");
      }
      tokens.add(in.token());
    }
    int first = tokens.stream().mapToInt(Token::start).min().orElse(0);
    return tokens.stream()
        .map(t -> new Token(t.start() - first, t.end() - first, t.span(), t.form(), t.tags()))
        .toList();
  }

  /** Writes a lattice on one line. */
  public static String write(List<Token> tokens) {
    StringJoiner out = new StringJoiner(" ");
    int id = 0;
    for (Token t : tokens) {
      StringJoiner tags = new StringJoiner(" ", ", ", "").setEmptyValue("");
      t.tags().forEach(tag -> tags.add(quote(tag.name()) + " " + tag.probability()));
      out.add(
          String.format(
              Locale.ROOT,
              "(%d, %d, %d, <%d:%d>, 1, %s, 0, \"null\"%s)",
              ++id,
              t.start(),
              t.end(),
              t.span().from(),
              t.span().to(),
              quote(t.form()),
              tags));
    }
    return out.toString();
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private Token token() {
    Matcher head = match(HEAD, "a token such as (1, 0, 1, <0:2>, 1, \"It\", 0, \"null\")");
    int start = Integer.parseInt(head.group(1));
    int end = Integer.parseInt(head.group(2));
    if (end <= start || end > MAX_TOKENS) {
      throw error("a token must end after its start, and at vertex " + MAX_TOKENS + " at most");
    }
    Span span =
        head.group(3) == null
            ? new Span(-1, -1)
            : new Span(Integer.parseInt(head.group(3)), Integer.parseInt(head.group(4)));
    String form = string();
    if (peek() == '"') {
      string();
    }
    match(POSITION, "the position of inflection, such as: , 0,");
    do {
      string();
    } while (peek() == '"');
    List<Token.Tag> tags = new ArrayList<>();
    if (peek() == ',') {
      position++;
      while (peek() == '"') {
        String tag = string();
        tags.add(
            new Token.Tag(tag, Double.parseDouble(match(PROBABILITY, "a probability").group())));
      }
    }
    if (peek() != ')') {
      throw error("expected )");
    }
    position++;
    return new Token(start, end, span, form, tags);
  }

  private int peek() {
    while (position < line.length() && Character.isWhitespace(line.charAt(position))) {
      position++;
    }
    return position < line.length() ? line.charAt(position) : -1;
  }

  private Matcher match(Pattern pattern, String expected) {
    peek();
    Matcher match = pattern.matcher(line).region(position, line.length());
    if (!match.lookingAt()) {
      throw error("expected " + expected);
    }
    position = match.end();
    return match;
  }

  private String string() {
    if (peek() != '"') {
      throw error("expected a string in double quotes");
    }
    StringBuilder value = new StringBuilder();
    while (++position < line.length()) {
      char c = line.charAt(position);
      if (c == '"') {
        position++;
        return value.toString();
      }
      value.append(c == '\\' && position + 1 < line.length() ? line.charAt(++position) : c);
    }
    throw error("the string is not closed");
  }

  private SourceException error(String cause) {
    return new SourceException("YY input, column " + (position + 1), cause);
  }
}
