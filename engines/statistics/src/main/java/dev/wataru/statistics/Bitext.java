package dev.wataru.statistics;

import dev.wataru.semantics.SourceException;
import dev.wataru.text.Encodings;
import dev.wataru.text.ExchangeXml;
import dev.wataru.text.Headings;
import dev.wataru.text.Table;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads sentence pairs from a table, a TMX file, or two files whose lines correspond. A malformed
 * row is reported and skipped; a file of mostly malformed rows is refused.
 */
public final class Bitext {
  /** A file is held in memory, at some six times its size. */
  static final long MAX_BYTES = 1L << 30;

  static final int MAX_SENTENCE = 10_000;
  private static final int MAX_REPORTS = 20;
  private static final Pattern ID = Pattern.compile("[\\w.:/#-]{1,64}");
  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]{2,}|[[\\s\\p{Z}]&&[^ ]]");

  private final Consumer<String> warnings;
  private final List<Pair> pairs = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private int skipped;

  /**
   * A sentence and its translation. White space is reduced to single spaces.
   *
   * @param id the row's own, or else its line
   */
  public record Pair(String id, String source, String target) {}

  private Bitext(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * The pairs of a bitext, in its order.
   *
   * @param files one table or TMX file; or the source file and the target file
   * @param from the source language's tag, which finds it in a header or in TMX
   * @param encoding null to tell it from the bytes
   * @throws SourceException if a file is broken, empty or mostly malformed
   */
  public static List<Pair> read(
      List<Path> files,
      String from,
      String to,
      @Nullable Charset encoding,
      Consumer<String> warnings)
      throws IOException {
    if (files.isEmpty() || files.size() > 2) {
      throw new SourceException(
          "pack.toml", "a bitext is one table or TMX file, or a source file and a target file");
    }
    Bitext bitext = new Bitext(warnings);
    String name = files.get(0).toString();
    String text = text(files.get(0), encoding);
    if (files.size() == 2) {
      bitext.lines(name, text, files.get(1).toString(), text(files.get(1), encoding));
    } else if (ExchangeXml.claims(name, text)) {
      ExchangeXml.read(
          text,
          name,
          unit -> bitext.add(name, name, unit.line(), "", unit.segment(from), unit.segment(to)));
    } else {
      bitext.table(name, text, new Headings(from, to));
    }
    return bitext.finish(name);
  }

  private static String text(Path file, @Nullable Charset encoding) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new SourceException(file.toString(), "there is no such file");
    } else if (Files.size(file) > MAX_BYTES) {
      throw new SourceException(file.toString(), "a bitext may have at most 1 GB");
    }
    return Encodings.decode(
        Files.readAllBytes(file), encoding, file.toString(), "the setting encoding");
  }

  private void lines(String sourceName, String sourceText, String targetName, String targetText) {
    List<String> sources = sourceText.lines().toList();
    List<String> targets = targetText.lines().toList();
    int shared = Math.min(sources.size(), targets.size());
    if (!Stream.of(sources, targets)
        .allMatch(lines -> lines.stream().skip(shared).allMatch(String::isBlank))) {
      throw new SourceException(
          sourceName,
          "it has %d lines and %s has %d, so their lines do not correspond"
              .formatted(sources.size(), targetName, targets.size()));
    }
    for (int i = 0; i < shared; i++) {
      if (!sources.get(i).isBlank() || !targets.get(i).isBlank()) {
        add(sourceName, targetName, i + 1, "", sources.get(i), targets.get(i));
      }
    }
  }

  /** Without a header, the sentences are the first two columns that do not hold ids. */
  private void table(String name, String text, Headings headings) {
    Table table = Table.read(text, name, 2, headings::isHeader);
    List<String> header = table.header();
    int width = header.isEmpty() ? usualWidth(table.rows()) : header.size();
    boolean numbered = width > 2 && holdsIds(table.rows(), 0);
    int source = header.isEmpty() ? (numbered ? 1 : 0) : headings.source(header);
    int gap = width > source + 2 && holdsIds(table.rows(), source + 1) ? 2 : 1;
    int target = header.isEmpty() ? source + gap : headings.target(header);
    for (Table.Row row : table.rows()) {
      if (row.cells().size() > width) {
        skip(name, row.line(), "the row has %d cells, not %d".formatted(row.cells().size(), width));
      } else {
        add(
            name,
            name,
            row.line(),
            numbered ? row.cell(0) : "",
            row.cell(source),
            row.cell(target));
      }
    }
  }

  private static int usualWidth(List<Table.Row> rows) {
    Map<Integer, Integer> rowsOfWidth = new TreeMap<>(Map.of(2, 0));
    rows.forEach(row -> rowsOfWidth.merge(Math.max(2, row.cells().size()), 1, Integer::sum));
    return Collections.max(rowsOfWidth.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static boolean holdsIds(List<Table.Row> rows, int column) {
    long ids =
        rows.stream()
            .map(row -> row.cell(column))
            .filter(cell -> ID.matcher(cell).matches() && cell.chars().anyMatch(Character::isDigit))
            .count();
    return 2 * ids > rows.size();
  }

  private void add(
      String sourceName, String targetName, int line, String id, String source, String target) {
    Pair pair = new Pair(id.isEmpty() ? String.valueOf(line) : id, tidy(source), tidy(target));
    if (isSound(pair.source, "source", sourceName, line)
        && isSound(pair.target, "translation", targetName, line)) {
      pairs.add(pair);
    }
  }

  private static String tidy(String sentence) {
    return SPACE.matcher(sentence).replaceAll(" ").strip();
  }

  private boolean isSound(String sentence, String what, String name, int line) {
    if (sentence.isEmpty()) {
      skip(name, line, "the " + what + " is missing");
    } else if (sentence.length() > MAX_SENTENCE) {
      skip(name, line, "the " + what + " has more than " + MAX_SENTENCE + " characters");
    } else if (sentence.chars().anyMatch(c -> c < ' ' || c == '\uFFFD')) {
      skip(name, line, "the " + what + " has a control character or a damaged one");
    } else {
      return true;
    }
    return false;
  }

  private void skip(String name, int line, String cause) {
    if (skipped++ < MAX_REPORTS) {
      faults.add(name + ":" + line + ": " + cause);
    }
  }

  private List<Pair> finish(String name) {
    if (skipped > pairs.size()) {
      throw new SourceException(
          name,
          "%d of its %d rows are not sentence pairs. The first is %s"
              .formatted(skipped, skipped + pairs.size(), faults.get(0)));
    } else if (pairs.isEmpty()) {
      throw new SourceException(name, "it has no sentence pair");
    }
    faults.forEach(fault -> warnings.accept(fault + "; the row is skipped"));
    if (skipped > MAX_REPORTS) {
      warnings.accept(name + ": " + (skipped - MAX_REPORTS) + " more malformed rows are skipped");
    }
    return Collections.unmodifiableList(pairs);
  }
}
