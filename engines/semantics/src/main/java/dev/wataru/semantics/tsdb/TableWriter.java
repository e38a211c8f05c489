package dev.wataru.semantics.tsdb;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Writes the rows of one table of a profile. */
public final class TableWriter implements Closeable {
  private final List<Schema.Column> columns;
  private final Writer out;

  /** Starts a table in a folder, as a plain file. */
  public TableWriter(Path folder, Schema schema, String table) throws IOException {
    columns = schema.columns(table);
    out = Files.newBufferedWriter(folder.resolve(table));
  }

  /** Adds a row, by column name. Values for columns that the table lacks are left out. */
  public void add(Map<String, ?> values) throws IOException {
    StringJoiner row = new StringJoiner("@", "", "\n");
    for (Schema.Column column : columns) {
      Object value = values.get(column.name());
      row.add(value == null ? column.unknown() : escape(value.toString()));
    }
    out.write(row.toString());
  }

  /** The format has no escape for a carriage return, which readers take for the end of a row. */
  private static String escape(String field) {
    return field.replace("\\", "\\\\").replace("@", "\\s").replaceAll("\r\n?|\n", "\\\\n");
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
