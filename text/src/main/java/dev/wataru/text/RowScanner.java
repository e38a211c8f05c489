package dev.wataru.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts delimited text into rows, in linear time. Quoting follows RFC 4180, but a cell that merely
 * begins with a quotation mark is text. Tab-separated corpora are seldom quoted and often hold
 * speech, so there the marks are text unless a program has plainly added them.
 */
final class RowScanner {
  private static final Pattern NUMBER_OR_NOTHING = Pattern.compile("[0-9.]*");

  private final String text;
  private final char delimiter;
  private int at;
  private int line = 1;
  private int unclosedLine;

  /** A cell as it is written, and what is between its quotation marks if it has them. */
  private record Cell(String raw, @Nullable String inner) {}

  RowScanner(String text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
  }

  /** The next rows that are not empty. */
  List<Table.Row> rows(int limit) {
    List<Table.Row> rows = new ArrayList<>();
    while (at < text.length() && rows.size() < limit) {
      int first = line;
      List<Cell> cells = new ArrayList<>();
      do {
        cells.add(cell());
      } while (at < text.length() && text.charAt(at++) == delimiter);
      if (text.startsWith("\r\n", at - 1)) {
        at++;
      }
      line++;
      List<String> values = values(cells);
      if (!values.isEmpty()) {
        rows.add(new Table.Row(first, values));
      }
    }
    return rows;
  }

  /** The line of a quotation mark that opens a cell and has no partner, or 0. */
  int unclosedLine() {
    return unclosedLine;
  }

  private List<String> values(List<Cell> cells) {
    boolean quoting =
        delimiter != '\t'
            || cells.stream()
                .allMatch(
                    cell -> cell.inner != null || NUMBER_OR_NOTHING.matcher(cell.raw).matches());
    List<String> values = new ArrayList<>();
    for (Cell cell : cells) {
      String inner = cell.inner;
      values.add(
          inner != null && (quoting || inner.contains("\"\"") || inner.lines().count() > 1)
              ? trim(inner.replace("\"\"", "\""))
              : cell.raw);
    }
    while (!values.isEmpty() && values.get(values.size() - 1).isEmpty()) {
      values.remove(values.size() - 1);
    }
    return values;
  }

  private Cell cell() {
    int start = skipSpaces(at);
    int close = text.startsWith("\"", start) ? closingMark(start + 1) : -1;
    if (close >= 0 && isEnd(skipSpaces(close + 1))) {
      String inner = text.substring(start + 1, close);
      if (delimiter != '\t' || inner.indexOf('\t') < 0) {
        at = skipSpaces(close + 1);
        line += (int) (inner + ".").lines().count() - 1;
        return new Cell(text.substring(start, close + 1), inner);
      }
    }
    while (!isEnd(at)) {
      at++;
    }
    String raw = text.substring(start, at);
    if (delimiter != '\t' && unclosedLine == 0 && raw.startsWith("\"") && close < 0) {
      unclosedLine = line;
    }
    return new Cell(trim(raw), null);
  }

  private int closingMark(int from) {
    int mark = text.indexOf('"', from);
    while (mark >= 0 && text.startsWith("\"", mark + 1)) {
      mark = text.indexOf('"', mark + 2);
    }
    return mark;
  }

  private int skipSpaces(int from) {
    int place = from;
    while (text.startsWith(" ", place)) {
      place++;
    }
    return place;
  }

  private boolean isEnd(int place) {
    char c = place == text.length() ? '\n' : text.charAt(place);
    return c == delimiter || c == '\n' || c == '\r';
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && Characters.isSpace(cell.charAt(from))) {
      from++;
    }
    while (from < to && Characters.isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }
}
