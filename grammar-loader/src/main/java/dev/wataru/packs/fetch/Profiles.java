package dev.wataru.packs.fetch;

import dev.wataru.semantics.tsdb.Profile;
import dev.wataru.semantics.tsdb.Schema;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The [incr tsdb()] profiles in one folder of a repository. A table may be compressed. */
record Profiles(String folder, List<String> names) {
  /** The paths that the schema and the given tables of these profiles may have. */
  Set<String> paths(List<String> tables) {
    Set<String> paths = new HashSet<>();
    for (String name : names) {
      String prefix = folder + "/" + name + "/";
      paths.add(prefix + Schema.FILE);
      tables.forEach(table -> paths.addAll(List.of(prefix + table, prefix + table + ".gz")));
    }
    return paths;
  }

  Profile open(Path repository, String name) {
    return new Profile(repository.resolve(folder).resolve(name), folder + "/" + name);
  }

  String place(String name, String table) {
    return folder + "/" + name + "/" + table;
  }

  /** One column of a table by item id, in file order. Of several rows for an item, the first. */
  Map<String, String> column(Path repository, String name, String table, String field) {
    Map<String, String> values = new LinkedHashMap<>();
    open(repository, name)
        .scan(table, List.of("i-id", field), row -> values.putIfAbsent(row.get(0), row.get(1)));
    return values;
  }
}
