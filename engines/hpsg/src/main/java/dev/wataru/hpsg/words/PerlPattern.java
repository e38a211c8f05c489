package dev.wataru.hpsg.words;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Regular expressions as grammars write them: in Perl's dialect, over Unicode. */
public final class PerlPattern {
  private static final Pattern REPETITION = Pattern.compile("\\{[0-9]+(,[0-9]*)?}");
  private static final Pattern POSIX_CLASS = Pattern.compile("\\[:(\\^?)([a-z]+):]");
  private static final String SPECIAL = "\\^$.|?*+()[";

  private PerlPattern() {}

  /**
   * Compiles an expression. Perl, unlike Java, takes brackets and ampersands inside a class, and
   * braces that form no repetition, literally, and has POSIX classes.
   *
   * @throws PatternSyntaxException if it is malformed
   */
  public static Pattern compile(String perl) {
    StringBuilder java = new StringBuilder();
    int classStart = -1;
    for (int i = 0; i < perl.length(); i++) {
      char c = perl.charAt(i);
      if (c == '\\' && i + 1 < perl.length()) {
        boolean braced = "pPx".indexOf(perl.charAt(i + 1)) >= 0 && perl.startsWith("{", i + 2);
        int last = braced ? Math.max(i + 1, perl.indexOf('}', i)) : i + 1;
        java.append(perl, i, last + 1);
        i = last;
      } else if (classStart < 0) {
        if (c == '[') {
          classStart = perl.startsWith("^", i + 1) ? i + 2 : i + 1;
        } else if (c == '{' && !REPETITION.matcher(perl).region(i, perl.length()).lookingAt()) {
          java.append('\\');
        }
        java.append(c);
      } else {
        Matcher posix = POSIX_CLASS.matcher(perl).region(i, perl.length());
        if (posix.lookingAt()) {
          java.append(posix.group(1).isEmpty() ? "\\p{Is" : "\\P{Is");
          java.append(posix.group(2)).append('}');
          i = posix.end() - 1;
        } else if (c == ']' && i > classStart) {
          classStart = -1;
          java.append(c);
        } else {
          java.append(c == '[' || c == ']' || c == '&' ? "\\" : "").append(c);
        }
      }
    }
    return Pattern.compile(java.toString(), Pattern.DOTALL | Pattern.UNICODE_CHARACTER_CLASS);
  }

  /** Characters of which every match must begin with one, or "" if that is not plain to see. */
  static String firstCharacters(String perl) {
    if (perl.indexOf('[') >= 0 && perl.indexOf('|') >= 0) {
      return "";
    }
    StringBuilder first = new StringBuilder();
    int depth = 0;
    boolean opening = true;
    for (int i = 0; i < perl.length(); i++) {
      char c = perl.charAt(i);
      if (opening) {
        boolean optional = i + 1 < perl.length() && "?*{".indexOf(perl.charAt(i + 1)) >= 0;
        if (optional || SPECIAL.indexOf(c) >= 0 || Character.isSurrogate(c)) {
          return "";
        }
        if (first.indexOf(String.valueOf(c)) < 0) {
          first.append(c);
        }
      }
      opening = c == '|' && depth == 0;
      if (c == '\\') {
        i++;
      } else if (c == '(') {
        if (depth == 0 && perl.startsWith("?i)", i + 1)) {
          return "";
        }
        depth++;
      } else if (c == ')') {
        depth--;
      }
    }
    return opening ? "" : first.toString();
  }
}
