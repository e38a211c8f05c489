package dev.wataru.phrase;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Translates a word that the tokenizer left whole, such as ニュースクライアント, by its known parts. */
final class Compounds {
  private static final Pattern KATAKANA = Pattern.compile("[\\p{IsKatakana}ー・]{6,40}");

  /** Shorter parts turn up by chance in names. */
  private static final int SHORTEST = 3;

  private Compounds() {}

  /**
   * The translations of the fewest parts that make up a word, in order; nothing if there are none.
   *
   * @param translate gives a part's translation, or nothing
   */
  static List<String> translate(String word, Function<String, List<String>> translate) {
    if (!KATAKANA.matcher(word).matches()) {
      return List.of();
    }
    Map<Integer, List<List<String>>> fewest = new HashMap<>(Map.of(0, List.of()));
    for (int from = 0; from < word.length(); from++) {
      List<List<String>> before = fewest.get(from);
      int start = word.charAt(from) == '・' ? from + 1 : from;
      for (int to = start + SHORTEST; before != null && to <= word.length(); to++) {
        List<String> part = translate.apply(word.substring(start, to));
        if (!part.isEmpty()) {
          List<List<String>> parts = new ArrayList<>(before);
          parts.add(part);
          fewest.merge(to, parts, (one, other) -> other.size() < one.size() ? other : one);
        }
      }
    }
    return fewest.getOrDefault(word.length(), List.of()).stream().flatMap(List::stream).toList();
  }
}
