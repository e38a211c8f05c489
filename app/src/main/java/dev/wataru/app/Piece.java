package dev.wataru.app;

import dev.wataru.topology.stages.Layout;
import java.util.ArrayList;
import java.util.List;

/**
 * Some consecutive sentences of a file, sent as one document. A file is cut into pieces so that it
 * can be of any size and its translation can be printed as it comes.
 *
 * @param before the white space before the piece
 * @param first the number, from 0, of its first sentence in the file
 * @param after the white space that ends the file, if this is its last piece
 */
record Piece(
    String file, String before, int first, List<String> sentences, String text, String after) {
  private static final int SENTENCES = 8;
  private static final int CHARS = 10_000;

  /** The pieces of a text. One with no sentence is one empty piece. */
  static List<Piece> cut(String file, String text, boolean lines) {
    Layout layout = Layout.of(text, lines);
    List<String> sentences = layout.sentences();
    List<String> gaps = layout.gaps();
    List<Piece> pieces = new ArrayList<>();
    for (int first = 0, next; first < sentences.size(); first = next) {
      var piece = new StringBuilder(sentences.get(first));
      for (next = first + 1; next < Math.min(sentences.size(), first + SENTENCES); next++) {
        if (piece.length() + gaps.get(next).length() + sentences.get(next).length() > CHARS) {
          break;
        }
        piece.append(gaps.get(next)).append(sentences.get(next));
      }
      String after = next == sentences.size() ? gaps.get(next) : "";
      pieces.add(
          new Piece(
              file,
              gaps.get(first),
              first,
              sentences.subList(first, next),
              piece.toString(),
              after));
    }
    return pieces.isEmpty() ? List.of(new Piece(file, "", 0, List.of(), "", text)) : pieces;
  }
}
