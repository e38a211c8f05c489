package dev.wataru.packs.fetch;

import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Profiles whose items have a translation in the {@code output} table, as rows of id, source and
 * reference. A profile that is in neither part, such as a test set, never leaves the archive.
 */
record BitextLayout(Profiles train, Profiles dev) implements Layout {
  private static final List<String> TABLES = List.of("item", "output");
  private static final Pattern SEPARATOR = Pattern.compile("[\t\r\n]");

  private record Row(String id, String source, String reference) {
    String line() {
      return Stream.of(id, source, reference)
          .map(field -> SEPARATOR.matcher(field).replaceAll(" "))
          .collect(Collectors.joining("\t"));
    }
  }

  @Override
  public Predicate<String> wanted() {
    Set<String> paths = new HashSet<>(train.paths(TABLES));
    paths.addAll(dev.paths(TABLES));
    return paths::contains;
  }

  @Override
  public void write(Path repository, Path target) throws IOException {
    List<Row> trainRows = rows(repository, train);
    List<Row> devRows = rows(repository, dev);
    Set<String> seen = trainRows.stream().map(Row::reference).collect(Collectors.toSet());
    write(target.resolve("train.tsv"), trainRows.stream().map(Row::line));
    write(target.resolve("dev.tsv"), devRows.stream().map(Row::line));
    write(
        target.resolve("dev.reference-in-train.ids"),
        devRows.stream().filter(row -> seen.contains(row.reference())).map(Row::id));
  }

  private static void write(Path file, Stream<String> lines) throws IOException {
    Files.writeString(file, lines.map(line -> line + "\n").collect(Collectors.joining()));
  }

  private static List<Row> rows(Path repository, Profiles profiles) {
    List<Row> rows = new ArrayList<>();
    for (String name : profiles.names()) {
      Map<String, String> references = profiles.column(repository, name, "output", "o-surface");
      for (Map.Entry<String, String> item :
          profiles.column(repository, name, "item", "i-input").entrySet()) {
        String reference = references.get(item.getKey());
        if (reference == null) {
          throw new SourceException(
              profiles.place(name, "output"), "the item " + item.getKey() + " has no translation");
        }
        rows.add(new Row(item.getKey(), item.getValue(), reference));
      }
    }
    return rows;
  }
}
