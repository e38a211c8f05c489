package dev.wataru.app;

import dev.wataru.schemas.Format;
import dev.wataru.semantics.SourceException;
import dev.wataru.text.document.Gap;
import dev.wataru.text.document.Inset;
import dev.wataru.text.document.Layout;
import dev.wataru.text.document.OverLimitException;
import dev.wataru.topology.stages.Segments;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Some consecutive sentences of a file, sent as one document. Plain text is cut into pieces so that
 * its translation can be printed as it comes; a file with markup is one piece.
 *
 * @param first the number, from 0, of its first sentence in the file
 * @param after what ends the file, if this is its last piece
 */
record Piece(
    String file,
    Format format,
    Gap before,
    int first,
    List<String> sentences,
    String text,
    Gap after) {
  private static final int SENTENCES = 8;
  private static final int CHARS = 10_000;

  /** So many fit a heap of 512 MB. */
  private static final int FILE_SENTENCES = 500_000;

  private static final Pattern LINE_BREAK = Pattern.compile("\\R");
  private static final Pattern MARKDOWN_NAME = Pattern.compile("(?i)\\.(md|markdown)$");
  private static final Pattern HTML_NAME = Pattern.compile("(?i)\\.x?html?$");
  private static final Pattern HTML_START = Pattern.compile("(?i)\\s*+<(!doctype html|html[\\s>])");

  /** The format that a file's name or first tag shows. */
  static Format formatOf(String file, String text) {
    if (MARKDOWN_NAME.matcher(file).find()) {
      return Format.markdown;
    }
    return HTML_NAME.matcher(file).find() || HTML_START.matcher(text).lookingAt()
        ? Format.html
        : Format.text;
  }

  /** The pieces of a text. One with no sentence is one piece. */
  static List<Piece> cut(String file, String text, Format format, boolean lines) {
    Layout layout;
    try {
      layout =
          Layout.of(
              text, new Layout.Options(Segments.syntax(format), lines, null, null, FILE_SENTENCES));
    } catch (OverLimitException e) {
      throw new SourceException(Input.name(file), String.valueOf(e.getMessage()));
    }
    List<String> insets = layout.insets().stream().map(Inset::source).toList();
    List<String> sentences =
        layout.sentences().stream().map(each -> Inset.resolve(each.source(), insets)).toList();
    if (sentences.isEmpty() || format != Format.text) {
      return List.of(new Piece(file, format, Gap.NONE, 0, sentences, text, Gap.NONE));
    }
    List<Gap> gaps = layout.gaps();
    List<Piece> pieces = new ArrayList<>();
    for (int first = 0, next; first < sentences.size(); first = next) {
      var piece = new StringBuilder(sentences.get(first));
      for (next = first + 1; next < sentences.size(); next++) {
        String gap = gaps.get(next).text();
        // Part of a line would not show the service whether a sentence is wrapped over its end.
        if ((next - first >= SENTENCES && LINE_BREAK.matcher(gap).find())
            || piece.length() + gap.length() + sentences.get(next).length() > CHARS) {
          break;
        }
        piece.append(gap).append(sentences.get(next));
      }
      Gap after = next == sentences.size() ? gaps.get(next) : Gap.NONE;
      List<String> own = sentences.subList(first, next);
      pieces.add(new Piece(file, format, gaps.get(first), first, own, piece.toString(), after));
    }
    return pieces;
  }
}
