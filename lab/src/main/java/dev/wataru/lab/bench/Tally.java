package dev.wataru.lab.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How many items of a benchmark passed, and why the others did not. */
public final class Tally {
  private final Map<String, Integer> causes = new TreeMap<>();
  private final StringBuilder report = new StringBuilder();
  private int total;
  private int passed;

  void pass() {
    total++;
    passed++;
  }

  /** Notes an item that counts neither way. */
  void setAside(String why) {
    causes.merge(why + " set aside", 1, Integer::sum);
  }

  void fail(String id, String sentence, String cause, List<String> details) {
    total++;
    causes.merge(cause, 1, Integer::sum);
    report
        .append("# ")
        .append(id)
        .append(" (")
        .append(cause)
        .append(") ")
        .append(sentence)
        .append('\n');
    details.forEach(line -> report.append(line).append('\n'));
    report.append('\n');
  }

  /** The failing items: a heading, the details, and a blank line for each. */
  public String failures() {
    return report.toString();
  }

  @Override
  public String toString() {
    // Rounded down, so that 100% means all.
    long permille = 1000L * passed / Math.max(1, total);
    String share = String.format(Locale.ROOT, "%d of %d (%.1f%%)", passed, total, permille / 10.0);
    return share
        + causes.entrySet().stream()
            .map(cause -> "; " + cause.getKey() + ": " + cause.getValue())
            .collect(Collectors.joining());
  }
}
