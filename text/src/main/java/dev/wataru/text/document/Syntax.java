package dev.wataru.text.document;

import java.util.regex.Pattern;

/** The language that a document is marked up in. */
public enum Syntax {
  TEXT,
  MARKDOWN,
  HTML;

  private static final Pattern MARKDOWN_SIGN =
      Pattern.compile("[\\\\`*_\\[\\]<>|~#]|&(?=#?\\w+;)|^[-+=]|(?<=^\\d{1,9})[.)](?!\\S)");

  /** A text as it must be written for a reader to see just that text. */
  String escape(String text) {
    return switch (this) {
      case TEXT -> text;
      case MARKDOWN -> MARKDOWN_SIGN.matcher(text).replaceAll("\\\\$0");
      case HTML -> text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    };
  }
}
