package dev.wataru.phrase;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The pairs of brackets in a sentence. What stands in a pair moves as a whole, and stays inside.
 */
record Brackets(List<Pair> pairs) {
  private static final List<String> OPENING = List.of("(", "[", "「", "『", "【", "“", "«");
  private static final List<String> CLOSING = List.of(")", "]", "」", "』", "】", "”", "»");

  record Pair(int open, int close) {}

  static Brackets of(List<Word> words) {
    List<Pair> pairs = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < words.size(); i++) {
      String form = words.get(i).form();
      if (OPENING.contains(form)) {
        open.push(i);
      } else if (!open.isEmpty()
          && CLOSING.indexOf(form) == OPENING.indexOf(words.get(open.element()).form())) {
        pairs.add(new Pair(open.pop(), i));
      }
    }
    return new Brackets(pairs);
  }

  static boolean isBracket(Word word) {
    return OPENING.contains(word.form()) || CLOSING.contains(word.form());
  }

  /** Whether a span may be cut before a word. A pair loses its opening first, then its closing. */
  boolean allows(int from, int cut, int to, boolean swapped) {
    for (Pair pair : pairs) {
      if (to == pair.close + 1 && (from == pair.open || from == pair.open + 1)) {
        return !swapped && cut == (from == pair.open ? from + 1 : pair.close);
      }
    }
    for (Pair pair : pairs) {
      if (from <= pair.open && pair.open < cut && cut <= pair.close && pair.close < to) {
        return false;
      }
    }
    return true;
  }
}
