package dev.wataru.packs.fetch;

import dev.wataru.packs.PackException;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The [incr tsdb()] profiles in one folder of a repository. A table may be compressed. */
record Profiles(String folder, List<String> names) {
  static final String SCHEMA = "relations";

  /** The paths that the schema and the given tables of these profiles may have. */
  Set<String> paths(List<String> tables) {
    Set<String> paths = new HashSet<>();
    for (String name : names) {
      String prefix = folder + "/" + name + "/";
      paths.add(prefix + SCHEMA);
      tables.forEach(table -> paths.addAll(List.of(prefix + table, prefix + table + ".gz")));
    }
    return paths;
  }

  /** The content of a table. Where both forms exist, the plain one is often an empty leftover. */
  InputStream open(Path repository, String name, String table) throws IOException {
    Path plain = repository.resolve(place(name, table));
    Path compressed = plain.resolveSibling(table + ".gz");
    if (Files.exists(compressed) && (!Files.exists(plain) || Files.size(plain) == 0)) {
      return ContentHash.open(compressed);
    }
    if (!Files.exists(plain)) {
      throw new PackException(place(name, table) + " is missing");
    }
    return Files.newInputStream(plain);
  }

  String place(String name, String table) {
    return folder + "/" + name + "/" + table;
  }

  /** One column of a table by item id, in file order. Of several rows for an item, the first. */
  Map<String, String> column(Path repository, String name, String table, String field)
      throws IOException {
    List<String> fields = fields(repository, name, table);
    int id = fields.indexOf("i-id");
    int column = fields.indexOf(field);
    if (id < 0 || column < 0) {
      throw new SourceException(
          place(name, SCHEMA), "the table " + table + " needs the fields i-id and " + field);
    }
    Map<String, String> values = new LinkedHashMap<>();
    List<String> lines = lines(repository, name, table);
    for (int i = 0; i < lines.size(); i++) {
      String[] row = lines.get(i).split("@", -1);
      if (row.length == fields.size()) {
        values.putIfAbsent(row[id], unescape(row[column]));
      } else if (!lines.get(i).isBlank()) {
        throw new SourceException(
            place(name, table),
            i + 1,
            "expected " + fields.size() + " fields, found " + row.length);
      }
    }
    return values;
  }

  private List<String> fields(Path repository, String name, String table) throws IOException {
    List<String> fields = new ArrayList<>();
    boolean inside = false;
    for (String line : lines(repository, name, SCHEMA)) {
      String text = line.replaceAll("#.*", "").strip();
      if (text.endsWith(":")) {
        inside = text.equals(table + ":");
      } else if (inside && !text.isEmpty()) {
        fields.add(text.split("\\s", 2)[0]);
      }
    }
    return fields;
  }

  private List<String> lines(Path repository, String name, String table) throws IOException {
    try (InputStream in = open(repository, name, table)) {
      return new DiskSource().read(in, place(name, table)).lines().toList();
    }
  }

  private static String unescape(String field) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < field.length(); i++) {
      int escape =
          field.charAt(i) == '\\' && i + 1 < field.length()
              ? "sn\\".indexOf(field.charAt(i + 1))
              : -1;
      if (escape < 0) {
        text.append(field.charAt(i));
      } else {
        text.append("@\n\\".charAt(escape));
        i++;
      }
    }
    return text.toString();
  }
}
