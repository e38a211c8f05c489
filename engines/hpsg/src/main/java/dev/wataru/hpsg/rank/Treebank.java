package dev.wataru.hpsg.rank;

import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import dev.wataru.semantics.tsdb.Profile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The gold analyses of an [incr tsdb()] profile. */
public final class Treebank {
  private Treebank() {}

  /**
   * A sentence with the analysis that its annotator chose.
   *
   * @param mrs in SimpleMRS, or empty if the profile keeps none
   */
  public record Item(String id, String sentence, Derivation derivation, String mrs) {}

  /**
   * The items that have a preferred result, in the profile's order. Of several decisions on an
   * item, the first of the latest version counts.
   *
   * @param renames today's names of the rules and entries that have changed since
   * @throws SourceException if a table is missing or malformed
   */
  public static List<Item> read(Path profile, Map<String, String> renames) {
    Profile tables = new Profile(profile);
    Map<String, String> sentences = new LinkedHashMap<>();
    tables.scan("item", List.of("i-id", "i-input"), row -> sentences.put(row.get(0), row.get(1)));
    Map<String, String> itemOfParse = new HashMap<>();
    tables.scan(
        "parse", List.of("parse-id", "i-id"), row -> itemOfParse.put(row.get(0), row.get(1)));
    Map<String, String> preferred = tables.preferences();
    Map<String, Item> items = new HashMap<>();
    tables.scan(
        "result",
        List.of("parse-id", "result-id", "derivation", "mrs"),
        row -> {
          String id = itemOfParse.getOrDefault(row.get(0), "");
          String sentence = sentences.get(id);
          if (row.get(1).equals(preferred.get(row.get(0)))
              && sentence != null
              && !row.get(2).isEmpty()) {
            items.put(
                id, new Item(id, sentence, rename(Udf.read(row.get(2)), renames), row.get(3)));
          }
        });
    return sentences.keySet().stream().map(items::get).filter(Objects::nonNull).toList();
  }

  /**
   * Reads lines of {@code old<TAB>new}.
   *
   * @throws SourceException if a line is anything else
   */
  public static Map<String, String> renames(Path file, TextSource source) {
    Map<String, String> renames = new HashMap<>();
    int number = 0;
    for (String line : source.read(file).lines().toList()) {
      number++;
      String[] names = line.strip().toLowerCase(Locale.ROOT).split("\\s+");
      if (names.length == 2) {
        renames.put(names[0], names[1]);
      } else if (!line.isBlank()) {
        throw new SourceException(
            file.toString(), number, "expected an old name, a tab and a new name");
      }
    }
    return renames;
  }

  private static Derivation rename(Derivation node, Map<String, String> renames) {
    return new Derivation(
        renames.getOrDefault(node.name(), node.name()),
        node.score(),
        node.start(),
        node.end(),
        node.daughters().stream().map(daughter -> rename(daughter, renames)).toList(),
        node.form());
  }
}
