package dev.wataru.phrase;

import dev.wataru.statistics.WordLinks;
import java.util.ArrayList;
import java.util.List;

/**
 * A translation of a sentence, or of a part of one.
 *
 * @param pieces in the target's order
 * @param features those of the decoder, by {@link Feature}
 * @param score their weighted sum
 */
record Translation(List<Piece> pieces, double[] features, double score) {
  /** Target words, and the source words that they come from. */
  record Piece(
      Option.Origin origin, List<Word> source, List<String> target, WordLinks.Condition links) {}

  List<String> words() {
    return words(pieces);
  }

  static List<String> words(List<Piece> pieces) {
    List<String> words = new ArrayList<>();
    pieces.forEach(piece -> words.addAll(piece.target));
    return words;
  }
}
