package dev.wataru.text.document;

import org.jspecify.annotations.Nullable;

/**
 * What lies between two sentences, or at an end of a document.
 *
 * @param joint the index where the space after a sentence belongs, or -1 if its line ends there
 */
public record Gap(String text, int joint) {
  public static final Gap NONE = new Gap("", -1);

  /** The gap as a language writes it: with a space after a sentence, or in Japanese with none. */
  public String in(@Nullable String language) {
    if (joint < 0 || language == null) {
      return text;
    }
    int end = joint;
    while (text.startsWith(" ", end) || text.startsWith("\u3000", end)) {
      end++;
    }
    if (!Script.isSpaced(language)) {
      return end - joint == text.length() ? "" : text;
    }
    return text.startsWith(" ", joint)
        ? text
        : text.substring(0, joint) + " " + text.substring(end);
  }
}
