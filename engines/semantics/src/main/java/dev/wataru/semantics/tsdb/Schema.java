package dev.wataru.semantics.tsdb;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tables of a profile with their columns, as its file {@code relations} declares them. */
public final class Schema {
  /** The name of the file. */
  public static final String FILE = "relations";

  private final Map<String, List<Column>> tables;

  /**
   * One column.
   *
   * @param flags its type and marks, such as {@code :integer} and {@code :key}
   */
  public record Column(String name, List<String> flags) {
    /** What stands for a value that is not known. */
    String unknown() {
      return flags.contains(":integer") ? "-1" : "";
    }
  }

  private Schema(Map<String, List<Column>> tables) {
    this.tables = tables;
  }

  /** Reads the text of a {@code relations} file. */
  public static Schema read(String text) {
    Map<String, List<Column>> tables = new LinkedHashMap<>();
    List<Column> columns = new ArrayList<>();
    for (String line : text.lines().toList()) {
      List<String> words = List.of(line.split("#", 2)[0].strip().split("\\s+"));
      String name = words.get(0);
      if (name.endsWith(":")) {
        columns = new ArrayList<>();
        tables.put(name.substring(0, name.length() - 1), columns);
      } else if (!name.isEmpty()) {
        columns.add(new Column(name, words.subList(1, words.size())));
      }
    }
    return new Schema(tables);
  }

  public String write() {
    StringBuilder text = new StringBuilder();
    tables.forEach(
        (table, columns) -> {
          text.append(table).append(":\n");
          for (Column column : columns) {
            text.append("  ").append(column.name);
            column.flags.forEach(flag -> text.append(' ').append(flag));
            text.append('\n');
          }
          text.append('\n');
        });
    return text.toString();
  }

  public List<String> tables() {
    return List.copyOf(tables.keySet());
  }

  /** The columns of a table; none if there is no such table. */
  public List<Column> columns(String table) {
    return List.copyOf(tables.getOrDefault(table, List.of()));
  }

  public List<String> names(String table) {
    return columns(table).stream().map(Column::name).toList();
  }

  /** This schema with one table declared as in another. */
  public Schema with(String table, Schema other) {
    Map<String, List<Column>> more = new LinkedHashMap<>(tables);
    more.put(table, other.columns(table));
    return new Schema(more);
  }
}
