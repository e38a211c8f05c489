package dev.wataru.hpsg.words;

import dev.wataru.semantics.Span;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text under rewriting, in which each character remembers the span of the input it stands for. */
final class AlignedText implements CharSequence {
  /** Characters that all patterns together may inspect: about a second of backtracking. */
  private static final long MAX_READS = 200_000_000;

  private static final int MAX_LENGTH = 10 * Repp.MAX_INPUT;
  private static final byte MASK_START = 1;
  private static final byte MASK_INSIDE = 2;

  private Buffer text = new Buffer();
  private String string;
  private long reads;

  AlignedText(String input) {
    int position = 0;
    for (int i = 0; i < input.length(); i++) {
      char c = input.charAt(i);
      text.add(c, position, position + 1, (byte) 0);
      if (!Character.isSurrogatePair(c, i + 1 < input.length() ? input.charAt(i + 1) : ' ')) {
        position++;
      }
    }
    string = input;
  }

  /** A part of a replacement: a captured group, or literal text if {@code group} is negative. */
  record Piece(int group, String literal) {}

  boolean containsAny(String characters) {
    for (int i = 0; i < characters.length(); i++) {
      if (string.indexOf(characters.charAt(i)) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Replaces every match that leaves the masked stretches whole. */
  void replace(Pattern pattern, List<Piece> replacement) {
    Matcher match = pattern.matcher(this);
    if (!match.find()) {
      return;
    }
    Buffer out = new Buffer();
    int done = 0;
    do {
      out.copy(text, done, match.start());
      int mark = out.size;
      expand(match, replacement, out);
      if (!keepsMasks(match.start(), match.end(), out, mark)) {
        out.size = mark;
        out.copy(text, match.start(), match.end());
      }
      done = match.end();
    } while (match.find());
    out.copy(text, done, text.size);
    text = out;
    string = new String(out.chars, 0, out.size);
  }

  /** Literal text stands for what the match loses between the groups on either side of it. */
  private void expand(Matcher match, List<Piece> replacement, Buffer out) {
    int cursor = match.start();
    for (int p = 0; p < replacement.size(); p++) {
      Piece piece = replacement.get(p);
      if (piece.group() >= 0) {
        if (match.start(piece.group()) >= 0) {
          out.copy(text, match.start(piece.group()), match.end(piece.group()));
          cursor = Math.max(cursor, match.end(piece.group()));
        }
        continue;
      }
      int next = p + 1 < replacement.size() ? match.start(replacement.get(p + 1).group()) : -1;
      Span lost = span(cursor, next < cursor ? match.end() : next);
      for (int i = 0; i < piece.literal().length(); i++) {
        out.add(piece.literal().charAt(i), lost.from(), lost.to(), (byte) 0);
      }
    }
  }

  private boolean keepsMasks(int start, int end, Buffer out, int mark) {
    int at = mark;
    for (int i = start; i < end; i++) {
      if (text.masks[i] == MASK_START) {
        while (at < out.size && out.masks[at] == 0) {
          at++;
        }
      }
      if (text.masks[i] != 0) {
        if (at == out.size || out.masks[at] == 0 || out.from[at] != text.from[i]) {
          return false;
        }
        at++;
      }
    }
    return end == text.size || text.masks[end] != MASK_INSIDE || at == out.size;
  }

  /** Protects every match from later rewriting. Overlapping masks merge. */
  void mask(Pattern pattern) {
    Matcher match = pattern.matcher(this);
    while (match.find()) {
      for (int i = match.start(); i < match.end(); i++) {
        text.masks[i] =
            i > match.start() || text.masks[i] == MASK_INSIDE ? MASK_INSIDE : MASK_START;
      }
    }
  }

  /** The input that a stretch stands for, less blanks; empty if all of it was inserted. */
  Span span(int start, int end) {
    int from = Integer.MAX_VALUE;
    int to = 0;
    for (int i = start; i < end; i++) {
      if (text.from[i] < text.to[i] && text.chars[i] != ' ' && text.chars[i] != '\t') {
        from = Math.min(from, text.from[i]);
        to = Math.max(to, text.to[i]);
      }
    }
    if (from < to) {
      return new Span(from, to);
    }
    int at = start == 0 ? 0 : text.to[start - 1];
    return new Span(at, at);
  }

  @Override
  public int length() {
    return string.length();
  }

  @Override
  public char charAt(int index) {
    if (++reads > MAX_READS) {
      throw new IllegalArgumentException(
          "the tokenizer's patterns backtrack too much on this input");
    }
    return string.charAt(index);
  }

  @Override
  public String subSequence(int start, int end) {
    return string.substring(start, end);
  }

  @Override
  public String toString() {
    return string;
  }

  private static final class Buffer {
    char[] chars = new char[128];
    int[] from = new int[128];
    int[] to = new int[128];
    byte[] masks = new byte[128];
    int size;

    void add(char c, int start, int end, byte mask) {
      if (size == chars.length) {
        if (size >= MAX_LENGTH) {
          throw new IllegalArgumentException(
              "the tokenizer's rules make the input grow past " + MAX_LENGTH + " characters");
        }
        chars = Arrays.copyOf(chars, 2 * size);
        from = Arrays.copyOf(from, 2 * size);
        to = Arrays.copyOf(to, 2 * size);
        masks = Arrays.copyOf(masks, 2 * size);
      }
      chars[size] = c;
      from[size] = start;
      to[size] = end;
      masks[size++] = mask;
    }

    void copy(Buffer source, int start, int end) {
      for (int i = start; i < end; i++) {
        add(source.chars[i], source.from[i], source.to[i], source.masks[i]);
      }
    }
  }
}
