package dev.wataru.packs.internal;

import dev.wataru.api.Settings;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML table whose typed accessors refuse a bad value with its file and line. */
public final class Table {
  /** A manifest is one record of the rules topic, so it must be smaller than a chunk. */
  public static final int MAX_BYTES = 500_000;

  private static final int MAX_DEPTH = 32;

  private final String source;
  private final int line;
  private final TomlTable table;

  private Table(String source, int line, TomlTable table) {
    this.source = source;
    this.line = line;
    this.table = table;
  }

  public static Table read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(file.toString(), in.readNBytes(MAX_BYTES + 1));
    }
  }

  public static Table parse(String source, byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw new SourceException(source, "the file is larger than " + MAX_BYTES + " bytes");
    }
    TomlParseResult result =
        Toml.parse(
            DiskSource.decode(bytes, source),
            TomlParseOptions.sourceless().withMaxNestingDepth(MAX_DEPTH));
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      throw new SourceException(
          source, error.position().line(), String.valueOf(error.getMessage()));
    }
    return new Table(source, 1, result);
  }

  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (c == '"' || c == '\\' || Character.isISOControl(c)) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  public SourceException fault(String cause) {
    return new SourceException(source, line, cause);
  }

  public SourceException fault(String key, String cause) {
    return new SourceException(source, line(key), cause);
  }

  /** A fault at the first place below this table that holds the given string. */
  public SourceException faultAtValue(String value, String cause) {
    int found = find(table, value, line);
    return new SourceException(source, found > 0 ? found : line, cause);
  }

  private static int find(@Nullable Object node, String value, int line) {
    int found = value.equals(node) ? line : 0;
    if (node instanceof TomlTable inner) {
      for (String key : inner.keySet()) {
        List<String> path = List.of(key);
        found =
            found > 0
                ? found
                : find(inner.get(path), value, line(inner.inputPositionOf(path), line));
      }
    } else if (node instanceof TomlArray array) {
      for (int i = 0; i < array.size() && found == 0; i++) {
        found = find(array.get(i), value, line(array.inputPositionOf(i), line));
      }
    }
    return found;
  }

  private int line(String key) {
    return line(table.inputPositionOf(List.of(key)), line);
  }

  private static int line(@Nullable TomlPosition position, int otherwise) {
    return position == null ? otherwise : position.line();
  }

  /** Refuses other keys than these, since a misspelt one would go unnoticed. */
  public Table only(Collection<String> keys) {
    for (String key : table.keySet()) {
      if (!keys.contains(key)) {
        throw fault(key, "unknown key " + key + "; known here: " + String.join(", ", keys));
      }
    }
    return this;
  }

  /** Refuses a file whose {@code format} is another than the one that this program reads. */
  public void requireFormat(int format, String remedy) {
    long found = number("format", format, Integer.MAX_VALUE);
    if (found != format) {
      throw fault(
          "format",
          "this is format %d, but this Wataru reads format %d; %s"
              .formatted(found, format, remedy));
    }
  }

  public Set<String> keys() {
    return table.keySet();
  }

  public boolean has(String key) {
    return table.contains(List.of(key));
  }

  private Object value(String key) {
    Object value = table.get(List.of(key));
    if (value == null) {
      throw fault("the key " + key + " is missing");
    }
    return value;
  }

  public String string(String key) {
    if (value(key) instanceof String text) {
      return text;
    }
    throw fault(key, key + " must be a string in quotes");
  }

  public String string(String key, Pattern form, String expected) {
    String text = string(key);
    if (!form.matcher(text).matches()) {
      throw fault(key, key + " must be " + expected + ", not " + quote(text));
    }
    return text;
  }

  /** A whole number from 1 to {@code max}. */
  public long number(String key, long otherwise, long max) {
    return has(key) ? numberBetween(key, 1, max) : otherwise;
  }

  public long numberBetween(String key, long min, long max) {
    if (value(key) instanceof Long number && number >= min && number <= max) {
      return number;
    }
    throw fault(key, key + " must be a whole number from " + min + " to " + max);
  }

  /** A list of strings; a single string is a list of one, and an absent key a list of none. */
  public List<String> strings(String key) {
    List<String> strings = new ArrayList<>();
    for (Object item : has(key) ? items(value(key)) : List.of()) {
      if (!(item instanceof String text)) {
        throw fault(key, key + " must be a list of strings");
      }
      strings.add(text);
    }
    return strings;
  }

  private static List<Object> items(Object value) {
    return value instanceof TomlArray array ? array.toList() : List.of(value);
  }

  /** A sub-table, which is empty if it is absent. */
  public Table table(String key) {
    if (has(key) && !(value(key) instanceof TomlTable)) {
      throw fault(key, key + " must be a table");
    }
    return new Table(source, line(key), table.getTableOrEmpty(List.of(key)));
  }

  /** The tables that are written {@code [[key]]}. */
  public List<Table> tables(String key) {
    if (!has(key)) {
      return List.of();
    }
    if (!(value(key) instanceof TomlArray array)
        || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
      throw fault(key, key + " must be a list of tables, each headed in double brackets");
    }
    return IntStream.range(0, array.size())
        .mapToObj(i -> new Table(source, line(array.inputPositionOf(i), line), array.getTable(i)))
        .toList();
  }

  /** Every value below this table as text, with nested keys joined by dots. */
  public Settings settings() {
    Map<String, List<String>> values = new HashMap<>();
    flatten("", values);
    return new Settings(values);
  }

  private void flatten(String prefix, Map<String, List<String>> values) {
    for (String key : table.keySet()) {
      List<Object> items = items(value(key));
      if (value(key) instanceof TomlTable) {
        table(key).flatten(prefix + key + ".", values);
      } else if (items.stream().anyMatch(i -> i instanceof TomlTable || i instanceof TomlArray)) {
        throw fault(key, key + " must be a value or a list of plain values");
      } else if (values.put(prefix + key, items.stream().map(String::valueOf).toList()) != null) {
        throw fault(key, "the setting " + prefix + key + " is given twice");
      }
    }
  }
}
