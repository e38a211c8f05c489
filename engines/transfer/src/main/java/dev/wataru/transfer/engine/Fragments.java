package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.hpsg.words.Token;
import dev.wataru.semantics.Mrs;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Covers a sentence that has no parse with stretches that have one: the longest that ends the
 * sentence, then the longest that ends what is left, and so on.
 */
final class Fragments {
  /** Stretches that are parsed for one sentence, at most. */
  private static final int MOST_TRIES = 48;

  private final Source source;
  private final String sentence;
  private final List<Token> lattice;
  private final Budget budget;
  private int tries;

  Fragments(Source source, String sentence, List<Token> lattice, Budget budget) {
    this.source = source;
    this.sentence = sentence;
    this.lattice = lattice;
    this.budget = budget;
  }

  /** The pieces in order. Text that no stretch covers is verbatim. */
  List<Piece> cover() {
    Map<Integer, Integer> offsets = new TreeMap<>();
    lattice.forEach(token -> offsets.merge(token.start(), token.span().from(), Math::min));
    int last = lattice.stream().mapToInt(Token::end).max().orElse(0);
    offsets.put(last, sentence.codePointCount(0, sentence.length()));
    List<Integer> vertices =
        offsets.keySet().stream()
            .filter(
                vertex ->
                    lattice.stream()
                        .noneMatch(token -> token.start() < vertex && vertex < token.end()))
            .toList();
    List<Integer> places = vertices.stream().map(offsets::get).toList();
    Deque<Piece> pieces = new ArrayDeque<>();
    int uncovered = vertices.size() - 1;
    for (int end = vertices.size() - 1; end > 0; end--) {
      for (int start = end == vertices.size() - 1 ? 1 : 0; start < end; start++) {
        Mrs meaning = parse(vertices.get(start), vertices.get(end));
        if (meaning != null) {
          keep(places.get(end), places.get(uncovered), pieces);
          pieces.addFirst(new Piece(text(places.get(start), places.get(end)), meaning));
          uncovered = start;
          end = start + 1;
          break;
        }
      }
    }
    if (!pieces.isEmpty()) {
      keep(0, places.get(uncovered), pieces);
    }
    return List.copyOf(pieces);
  }

  private void keep(int from, int to, Deque<Piece> pieces) {
    if (!text(from, to).isEmpty()) {
      pieces.addFirst(Piece.verbatim(text(from, to)));
    }
  }

  private String text(int from, int to) {
    return sentence
        .substring(sentence.offsetByCodePoints(0, from), sentence.offsetByCodePoints(0, to))
        .strip();
  }

  private @Nullable Mrs parse(int start, int end) {
    if (tries++ >= MOST_TRIES) {
      return null;
    }
    List<Token> tokens =
        lattice.stream()
            .filter(token -> start <= token.start() && token.end() <= end)
            .map(
                token ->
                    new Token(
                        token.start() - start,
                        token.end() - start,
                        token.span(),
                        token.form(),
                        token.tags()))
            .toList();
    Reading best = source.parse(tokens, budget).next();
    return best == null ? null : best.mrs();
  }
}
