package dev.wataru.text.document;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text within markup, such as an image's {@code alt}. It may lie inside another sentence, so a mark
 * holds its place until both are translated.
 *
 * @param source the text as the document writes it
 * @param gaps what comes before each of its sentences and after the last
 * @param quote the sign that ends it; none for an attribute's value that is not quoted
 */
public record Inset(String source, List<String> gaps, String quote) {
  /** Unicode keeps this character for a program's own use. */
  static final char MARK = '\uFDD0';

  private static final Pattern PLACE = Pattern.compile(MARK + "(\\d{1,9})" + MARK);

  public Inset {
    gaps = List.copyOf(gaps);
  }

  /** What holds the place of a document's inset, by its index. */
  static String mark(int index) {
    return "" + MARK + index + MARK;
  }

  /** A text with each inset's mark replaced by the item of that index. */
  public static String resolve(String text, List<String> insets) {
    if (insets.isEmpty()) {
      return text;
    }
    return PLACE
        .matcher(text)
        .replaceAll(
            place -> {
              int index = Integer.parseInt(place.group(1));
              return Matcher.quoteReplacement(index < insets.size() ? insets.get(index) : "");
            });
  }

  public int sentences() {
    return gaps.size() - 1;
  }

  /** The text with translations in place of its sentences. */
  public String fill(List<String> sources, List<String> translations) {
    if (translations.equals(sources)) {
      return source;
    }
    var text = new StringBuilder(gaps.get(0));
    for (int index = 0; index < sentences(); index++) {
      text.append(escape(translations.get(index)));
      text.append(gaps.get(index + 1));
    }
    return quote.isEmpty() ? "\"" + text + "\"" : text.toString();
  }

  private String escape(String translation) {
    return switch (quote) {
      case "'" -> translation.replace("'", "&#39;");
      case "]" -> translation;
      default -> translation.replace("\"", "&quot;");
    };
  }
}
