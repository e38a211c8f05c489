package dev.wataru.semantics.codec;

import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Span;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The spelling of strings, symbols and spans that several formats share. */
final class Notation {
  private Notation() {}

  static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** A symbol as it is, or in quotes if it has white space or one of {@code reserved}. */
  static String symbol(String text, String reserved) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || Cursor.isSpace(c) || reserved.indexOf(c) >= 0) {
        return quote(text);
      }
    }
    return text.isEmpty() ? quote(text) : text;
  }

  static String span(@Nullable Span span) {
    return span == null ? "" : "<" + span.from() + ":" + span.to() + ">";
  }

  static @Nullable Span span(int from, int to) {
    return from == -1 && to == -1 ? null : new Span(from, to);
  }

  static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** Whether a name is a sort followed by a number. */
  static boolean isVariable(String name) {
    int sort = Mrs.sortOf(name).length();
    return sort > 0 && sort < name.length();
  }
}
