package dev.wataru.lab.evaluate;

import dev.wataru.semantics.SourceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A sentence of a test corpus, with one or more reference translations. */
public record Item(String id, String source, List<String> references) {
  public Item {
    references = List.copyOf(references);
  }

  /**
   * The rows of a corpus: an id, a source and references, with tabs between. Blank lines are
   * skipped, and so is a first row that names the columns.
   *
   * @throws SourceException if a field is missing or an id comes twice
   */
  public static List<Item> readAll(String text, String name) {
    List<Item> items = new ArrayList<>();
    Map<String, Integer> lineOfId = new HashMap<>();
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      List<String> fields = fields(line);
      if (line.isBlank() || (items.isEmpty() && isHeader(fields))) {
        continue;
      }
      if (fields.size() < 3) {
        throw new SourceException(
            name,
            number,
            "expected id<TAB>source<TAB>reference but found " + fields.size() + " field(s)");
      }
      int empty = fields.subList(0, 3).indexOf("");
      if (empty >= 0) {
        throw new SourceException(
            name, number, "the " + List.of("id", "source", "reference").get(empty) + " is empty");
      }
      Integer earlier = lineOfId.putIfAbsent(fields.get(0), number);
      if (earlier != null) {
        throw new SourceException(
            name, number, "the id " + fields.get(0) + " was used on line " + earlier);
      }
      items.add(
          new Item(
              fields.get(0),
              fields.get(1),
              fields.stream().skip(2).filter(field -> !field.isEmpty()).toList()));
    }
    return items;
  }

  /**
   * The fields of a row. Quotation marks are text unless a spreadsheet has plainly added them: it
   * doubles those inside a field, or quotes even the id.
   */
  private static List<String> fields(String line) {
    List<String> fields = Stream.of(line.split("\t", -1)).map(String::strip).toList();
    boolean allQuoted = isQuoted(fields.get(0));
    return fields.stream()
        .map(
            field ->
                isQuoted(field) && (allQuoted || field.contains("\"\""))
                    ? field.substring(1, field.length() - 1).replace("\"\"", "\"")
                    : field)
        .toList();
  }

  private static boolean isQuoted(String field) {
    return field.length() >= 2
        && field.startsWith("\"")
        && field.endsWith("\"")
        && !field.substring(1, field.length() - 1).replace("\"\"", "").contains("\"");
  }

  private static boolean isHeader(List<String> fields) {
    return fields.size() >= 3 && fields.get(0).equalsIgnoreCase("id");
  }

  /** This item without the spaces that a segmented corpus puts between the words of its source. */
  public Item unspaced() {
    return new Item(id, source.replace(" ", ""), references);
  }
}
