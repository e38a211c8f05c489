package dev.wataru.lab.evaluate;

import dev.wataru.semantics.SourceException;
import dev.wataru.text.Characters;
import dev.wataru.text.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sentence of a test corpus, with one or more reference translations. */
public record Item(String id, String source, List<String> references) {
  private static final List<String> COLUMNS = List.of("id", "source", "reference");
  private static final Pattern ID_HEADING = Pattern.compile("(?i)#? ?id|no\\.?|番号");
  private static final Pattern SOURCE_HEADING = Pattern.compile("(?i)source|src|原文");
  private static final Pattern REFERENCE_HEADING =
      Pattern.compile("(?i)(reference|ref|target|訳文)[ _-]?\\d*");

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
    Table table = Table.read(text, name, COLUMNS.size(), Item::isHeader);
    List<Integer> named = namedColumns(table.header());
    for (Table.Row row : table.rows()) {
      int number = row.line();
      List<String> fields = named.isEmpty() ? row.cells() : named.stream().map(row::cell).toList();
      for (int column = 0; column < COLUMNS.size(); column++) {
        if (column >= fields.size() || fields.get(column).isEmpty()) {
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
    return columns(cells, ID_HEADING).contains(0) || !namedColumns(cells).isEmpty();
  }

  /** The columns of the id, the source and the references, if a header names them all. */
  private static List<Integer> namedColumns(List<String> header) {
    List<Integer> ids = columns(header, ID_HEADING);
    List<Integer> sources = columns(header, SOURCE_HEADING);
    List<Integer> references = columns(header, REFERENCE_HEADING);
    return ids.isEmpty() || sources.isEmpty() || references.isEmpty()
        ? List.of()
        : Stream.concat(Stream.of(ids.get(0), sources.get(0)), references.stream()).toList();
  }

  private static List<Integer> columns(List<String> header, Pattern heading) {
    return IntStream.range(0, header.size())
        .filter(column -> heading.matcher(Characters.clean(header.get(column))).matches())
        .boxed()
        .toList();
  }

  /** This item without the spaces that a segmented corpus puts between the words of its source. */
  public Item unspaced() {
    return new Item(id, source.replace(" ", ""), references);
  }
}
