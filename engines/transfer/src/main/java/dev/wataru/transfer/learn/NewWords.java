package dev.wataru.transfer.learn;

import dev.wataru.statistics.Dictionary;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Lexical entries, from the recipe's templates, for the words of dictionaries that the grammars
 * lack: common source words, and the first translation of each sense of a common word. A dictionary
 * that marks none as common is taken whole.
 */
final class NewWords {
  private static final Pattern PLAIN_WORD =
      Pattern.compile("[\\p{L}\\p{M}][\\p{L}\\p{M}\\p{N}-]*+");

  private NewWords() {}

  /**
   * The entries of one side as TDL, one a line.
   *
   * @param known the lower-case words that the grammar has
   */
  static List<String> entries(
      String side, List<Dictionary> dictionaries, Templates templates, Set<String> known) {
    Map<String, String> entries = new TreeMap<>();
    List<Templates.EntryTemplate> own =
        templates.entries().stream().filter(each -> each.side().equals(side)).toList();
    for (Dictionary dictionary : dictionaries) {
      List<Dictionary.Entry> common =
          dictionary.entries().stream().filter(Dictionary.Entry::common).toList();
      for (Dictionary.Entry entry : common.isEmpty() ? dictionary.entries() : common) {
        for (Dictionary.Sense sense : entry.senses()) {
          List<String> words =
              side.equals("source")
                  ? entry.forms(sense)
                  : List.of(String.join(" ", templates.words(sense.glosses().get(0))));
          for (String word : words) {
            if (!known.contains(word.toLowerCase(Locale.ROOT))
                && PLAIN_WORD.matcher(word).matches()) {
              define(word, sense.tags(), own, entries);
            }
          }
        }
      }
    }
    return entries.entrySet().stream()
        .map(entry -> entry.getKey() + " := " + entry.getValue() + ".")
        .toList();
  }

  private static void define(
      String word,
      List<String> tags,
      List<Templates.EntryTemplate> own,
      Map<String, String> entries) {
    for (int i = 0; i < own.size(); i++) {
      Templates.EntryTemplate template = own.get(i);
      if (template.words().matcher(word).matches()
          && tags.stream().anyMatch(template.tags().asMatchPredicate())) {
        entries.put(
            word.toLowerCase(Locale.ROOT) + "_learned_" + (i + 1),
            template.text().replace("{word}", word));
        return;
      }
    }
  }
}
