package dev.wataru.text;

import dev.wataru.semantics.SourceException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Delimited text as spreadsheets and scripts save it. Cells are divided by tabs, semicolons or
 * commas, whichever fits, and may be quoted. Empty rows, empty columns at the edges, white space
 * around cells and a title above the header are dropped.
 *
 * @param header the row that names the columns, or an empty list
 * @param rows the rows below it, none of them empty
 */
public record Table(List<String> header, List<Row> rows) {
  /** In order of preference. */
  private static final String DELIMITERS = "\t;,";

  /** The rows that decide the delimiter, and among which the header must stand. */
  private static final int SAMPLE = 100;

  /** Excel's way to name the delimiter. */
  private static final Pattern HINT = Pattern.compile("(?i)\"?sep=([\t;,|])\"?(?=[\r\n])");

  /**
   * A row, up to its last cell that is not empty.
   *
   * @param line where it starts, from 1
   */
  public record Row(int line, List<String> cells) {
    public Row {
      cells = List.copyOf(cells);
    }

    /** The cell of a column, counted from 0; empty beyond the row's end. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    private long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  public Table {
    header = List.copyOf(header);
    rows = List.copyOf(rows);
  }

  /**
   * Reads a table. Rows with too few cells are the caller's to refuse.
   *
   * @param name what messages call the text
   * @param columns how many cells a proper row has at least
   * @param isHeader whether some cells name the columns
   * @throws SourceException if a quoted cell is never closed
   */
  public static Table read(
      String text, String name, int columns, Predicate<List<String>> isHeader) {
    Matcher hint = HINT.matcher(text);
    boolean hinted = hint.lookingAt();
    String body = hinted ? text.substring(hint.end()) : text;
    char delimiter = hinted ? hint.group(1).charAt(0) : delimiter(body, columns, isHeader);
    var scanner = new RowScanner(body, delimiter);
    List<Row> rows = scanner.rows(Integer.MAX_VALUE);
    if (scanner.unclosedLine() > 0) {
      throw new SourceException(
          name, scanner.unclosedLine(), "a cell opens a quotation mark that is never closed");
    }
    int header = header(rows, columns, isHeader);
    rows = withoutMargin(rows.subList(header < 0 ? title(rows) : header, rows.size()));
    return header < 0
        ? new Table(List.of(), rows)
        : new Table(rows.get(0).cells, rows.subList(1, rows.size()));
  }

  /** The one that shows a header; else tabs, if half the rows have one; else the most regular. */
  private static char delimiter(String text, int columns, Predicate<List<String>> isHeader) {
    char best = '\t';
    long most = 0;
    for (char delimiter : DELIMITERS.toCharArray()) {
      List<Row> rows = new RowScanner(text, delimiter).rows(SAMPLE);
      if (header(rows, columns, isHeader) >= 0) {
        return delimiter;
      }
      long proper = rows.stream().filter(row -> row.cells.size() >= columns).count();
      boolean tabbed = delimiter == '\t' && 2 * proper >= rows.size();
      if (proper > most) {
        most = tabbed ? SAMPLE : proper;
        best = delimiter;
      }
    }
    return best;
  }

  /**
   * The index of the header, or -1. It is the first proper row, or stands below a title that is set
   * off by an empty row; so a later row that happens to look like one costs no data.
   */
  private static int header(List<Row> rows, int columns, Predicate<List<String>> isHeader) {
    for (int i = 0, proper = 0; i < Math.min(SAMPLE, rows.size()); i++) {
      Row row = rows.get(i);
      if (row.filled() >= columns) {
        if ((proper == 0 || isSetOff(rows, i))
            && isHeader.test(withoutMargin(List.of(row)).get(0).cells)) {
          return i;
        }
        proper++;
      }
    }
    return -1;
  }

  /** How many rows of one cell stand at the top, with an empty row below them. */
  private static int title(List<Row> rows) {
    int count = (int) rows.stream().takeWhile(row -> row.filled() == 1).count();
    return count > 0 && count < rows.size() && isSetOff(rows, count) ? count : 0;
  }

  private static boolean isSetOff(List<Row> rows, int index) {
    return rows.get(index).line > rows.get(index - 1).line + 1;
  }

  private static List<Row> withoutMargin(List<Row> rows) {
    int margin =
        rows.stream()
            .mapToInt(row -> (int) row.cells.stream().takeWhile(String::isEmpty).count())
            .min()
            .orElse(0);
    return rows.stream()
        .map(row -> new Row(row.line, row.cells.subList(margin, row.cells.size())))
        .toList();
  }
}
