package dev.wataru.hpsg.rank;

/** Strings in double quotes with backslash escapes, as Lisp prints them. */
final class Quoted {
  private Quoted() {}

  /** The index after the string that opens at {@code start}, or -1 if it is not closed. */
  static int end(String text, int start) {
    for (int i = start + 1; i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
      if (text.charAt(i) == '"') {
        return i + 1;
      }
    }
    return -1;
  }

  static String read(String text, int start, int end) {
    StringBuilder value = new StringBuilder(end - start);
    for (int i = start + 1; i < end - 1; i++) {
      value.append(text.charAt(text.charAt(i) == '\\' ? ++i : i));
    }
    return value.toString();
  }

  static String write(String value) {
    return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
