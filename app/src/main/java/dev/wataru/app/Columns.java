package dev.wataru.app;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines up a table for a terminal. */
public final class Columns {
  private Columns() {}

  /** Prints rows of equal length in aligned columns. */
  public static void print(List<List<String>> rows, PrintWriter out) {
    String format =
        IntStream.range(0, rows.get(0).size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .mapToObj(width -> "%-" + (width + 2) + "s")
            .collect(Collectors.joining());
    rows.forEach(row -> out.println(format.formatted(row.toArray()).stripTrailing()));
  }
}
