package dev.wataru.lab.process;

import dev.wataru.packs.internal.Folders;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.tsdb.Profile;
import dev.wataru.semantics.tsdb.Schema;
import dev.wataru.semantics.tsdb.TableWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Writes one run over a suite into a profile. The tables are drafted in a hidden folder, so a run
 * that fails or is stopped leaves the profile as it was.
 */
public final class Run implements Closeable {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d-MMM-yyyy HH:mm:ss", Locale.US);
  private static final int ID = 1;

  private final Path folder;
  private final Path draft;
  private final Schema schema;
  private final boolean inPlace;
  private final TableWriter parses;
  private final TableWriter results;
  private final String start = now();
  private int inputs;

  /** A row of the table {@code result}. A field that does not apply is empty. */
  public record Result(String mrs, String derivation, String surface, double score) {}

  /**
   * What became of one input.
   *
   * @param reason why there is no result, or what else went wrong
   * @param broken whether the input was malformed or the search was cut short
   */
  public record Outcome(
      List<Result> results, String reason, boolean broken, Duration cpu, Duration real) {}

  /**
   * Begins a run.
   *
   * @param inPlace whether the suite is the profile in this very folder
   * @param overwrite whether the folder's items and results may be replaced
   * @throws SourceException if the run would destroy something
   */
  public Run(Path folder, Suite suite, boolean inPlace, boolean overwrite) throws IOException {
    this.folder = folder;
    this.inPlace = inPlace;
    schema = suite.schema();
    for (String table : schema.tables()) {
      if (!table.matches("[\\w-]+") || table.equals(Schema.FILE)) {
        throw new SourceException(Schema.FILE, "'" + table + "' cannot be the name of a table");
      }
    }
    requireNoLoss(overwrite);
    draft = Files.createTempDirectory(Files.createDirectories(folder), ".draft");
    if (!inPlace) {
      suite.copyTo(draft);
    }
    parses = new TableWriter(draft, schema, "parse");
    results = new TableWriter(draft, schema, "result");
  }

  private void requireNoLoss(boolean overwrite) throws IOException {
    String name = folder.toString();
    if (!Files.exists(folder.resolve(Schema.FILE))) {
      if (Files.isRegularFile(folder)
          || Folders.list(folder).stream().anyMatch(file -> !file.toFile().isHidden())) {
        throw new SourceException(name, "is neither a profile nor an empty folder");
      }
      return;
    }
    Profile old = new Profile(folder);
    for (String table : Suite.JUDGED) {
      if (old.hasRows(table)) {
        throw new SourceException(
            name,
            "is a treebank, whose decisions would be lost; make it the --source of a new profile");
      }
    }
    if (!overwrite && old.hasRows(inPlace ? "parse" : "item")) {
      throw new SourceException(
          name, "has " + (inPlace ? "results" : "items") + " already; --overwrite replaces them");
    }
  }

  private static String now() {
    return DATE.format(LocalDateTime.now(ZoneId.systemDefault())).toLowerCase(Locale.ROOT);
  }

  /** Records one input. As in [incr tsdb()], a broken one without results has -1 readings. */
  public void add(Suite.Input input, Outcome outcome) {
    inputs++;
    int readings = outcome.results.size();
    try {
      parses.add(
          Map.of(
              "parse-id", inputs,
              "run-id", ID,
              "i-id", input.id(),
              "readings", readings == 0 && outcome.broken ? -1 : readings,
              "total", outcome.cpu.toMillis(),
              "tcpu", outcome.cpu.toMillis(),
              "treal", outcome.real.toMillis(),
              "date", now(),
              "error", outcome.reason));
      for (int rank = 0; rank < readings; rank++) {
        Result result = outcome.results.get(rank);
        results.add(
            Map.of(
                "parse-id",
                inputs,
                "result-id",
                rank,
                "derivation",
                result.derivation,
                "surface",
                result.surface,
                "mrs",
                result.mrs,
                "flags",
                String.format(Locale.ROOT, "((:score . %f))", result.score)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Puts the run in its place.
   *
   * @param arguments those of the command that made it
   */
  public void commit(String grammar, String arguments) throws IOException {
    parses.close();
    results.close();
    try (TableWriter run = new TableWriter(draft, schema, "run")) {
      run.add(
          Map.of(
              "run-id",
              ID,
              "platform",
              "Java " + Runtime.version(),
              "application",
              "Wataru",
              "environment",
              arguments,
              "grammar",
              grammar,
              "os",
              System.getProperty("os.name"),
              "start",
              start,
              "end",
              now(),
              "items",
              inputs,
              "status",
              "complete"));
    }
    for (String table : schema.tables()) {
      Path zipped = folder.resolve(table + ".gz");
      boolean kept =
          inPlace
              && !Suite.isOfRun(table)
              && (Files.exists(zipped) || Files.exists(folder.resolve(table)));
      if (!kept) {
        Path file = draft.resolve(table);
        Folders.move(Files.exists(file) ? file : Files.createFile(file), folder.resolve(table));
        Files.deleteIfExists(zipped);
      }
    }
    if (!inPlace || !new Profile(folder).schema().tables().containsAll(Suite.FILLED)) {
      Folders.move(
          Files.writeString(draft.resolve(Schema.FILE), schema.write()),
          folder.resolve(Schema.FILE));
    }
  }

  @Override
  public void close() throws IOException {
    try (parses;
        results) {
      Folders.delete(draft);
    }
  }
}
