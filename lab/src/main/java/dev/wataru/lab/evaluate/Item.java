package dev.wataru.lab.evaluate;

import dev.wataru.semantics.SourceException;
import dev.wataru.text.Characters;
import dev.wataru.text.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A sentence of a test corpus, with one or more reference translations. */
public record Item(String id, String source, List<String> references) {
  private static final List<String> COLUMNS = List.of("id", "source", "reference");
  private static final Pattern ID_HEADING = Pattern.compile("(?i)#? ?id|no\\.?|番号");

  public Item {
    references = List.copyOf(references);
  }

  /**
   * The rows of a corpus: an id, a source and references, as a {@link Table}.
   *
   * @throws SourceException if a field is missing or an id comes twice
   */
  public static List<Item> readAll(String text, String name) {
    List<Item> items = new ArrayList<>();
    Map<String, Integer> lineOfId = new HashMap<>();
    for (Table.Row row : Table.read(text, name, COLUMNS.size(), Item::isHeader).rows()) {
      int number = row.line();
      List<String> fields = row.cells();
      for (int column = 0; column < COLUMNS.size(); column++) {
        if (row.cell(column).isEmpty()) {
          throw new SourceException(
              name,
              number,
              "the %s is missing; a row has an id, a source and a reference"
                  .formatted(COLUMNS.get(column)));
        }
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

  private static boolean isHeader(List<String> cells) {
    return ID_HEADING.matcher(Characters.clean(cells.get(0))).matches();
  }

  /** This item without the spaces that a segmented corpus puts between the words of its source. */
  public Item unspaced() {
    return new Item(id, source.replace(" ", ""), references);
  }
}
