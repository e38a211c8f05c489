package dev.wataru.phrase;

import dev.wataru.statistics.Vocabulary;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * Truecasing (Lita et al. 2003). The models see the first word of a sentence in the case that it
 * usually has inside one, and a translation gets its capitals back at the end.
 *
 * @param lowered the capitalised words that are more often in lower case
 */
record Casing(Vocabulary lowered) {
  static Casing learn(List<List<String>> sentences) {
    Map<String, Integer> inside = new HashMap<>();
    Set<String> first = new TreeSet<>();
    for (List<String> words : sentences) {
      BitSet starts = starts(words);
      for (int i = 0; i < words.size(); i++) {
        if (starts.get(i)) {
          first.add(words.get(i));
        } else {
          inside.merge(words.get(i), 1, Integer::sum);
        }
      }
    }
    Vocabulary lowered = new Vocabulary();
    for (String word : first) {
      if (inside.getOrDefault(Writing.lower(word), 0) > inside.getOrDefault(word, 0)) {
        lowered.add(word);
      }
    }
    return new Casing(lowered);
  }

  List<String> undo(List<String> words) {
    return atStarts(words, word -> lowered.id(word) < 0 ? word : Writing.lower(word));
  }

  /** Capitalises first words, except for those with capitals of their own, such as iPhone. */
  static List<String> restore(List<String> words) {
    return atStarts(
        words,
        word ->
            word.equals(Writing.lower(word))
                ? Character.toString(Character.toTitleCase(word.codePointAt(0)))
                    + word.substring(word.offsetByCodePoints(0, 1))
                : word);
  }

  private static List<String> atStarts(List<String> words, UnaryOperator<String> change) {
    List<String> changed = new ArrayList<>(words);
    starts(words).stream().forEach(i -> changed.set(i, change.apply(words.get(i))));
    return changed;
  }

  /** The first word, and each first word after a stop or an opening quotation mark. */
  private static BitSet starts(List<String> words) {
    BitSet starts = new BitSet();
    boolean awaited = true;
    boolean quoting = false;
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.equals("\"")) {
        quoting = !quoting;
        String before = i == 0 ? "." : words.get(i - 1);
        awaited = quoting ? awaited || before.equals(",") : before.equals(".");
      } else if (word.length() == 1 && ".!?".contains(word)) {
        awaited = true;
      } else if (!word.isEmpty() && Character.isLetterOrDigit(word.codePointAt(0))) {
        starts.set(i, awaited);
        awaited = false;
      }
    }
    return starts;
  }
}
