package dev.wataru.lab.bench;

import java.io.IOException;
import java.util.List;

/** Takes what a benchmark finds. */
public interface Report {
  /** A figure, as in {@code 3 of 4 (75.0%)}. */
  void figure(String name, String text);

  /** Rows of equal length, the headings first. */
  void table(List<List<String>> rows);

  /** A count of items that passed, with the others. */
  void tally(String name, Tally tally) throws IOException;

  /** Begins a step of the work, and gives what to call when one of its items is done. */
  Runnable step(int total, String unit);
}
