package dev.wataru.transfer.learn;

import dev.wataru.semantics.SourceException;
import dev.wataru.transfer.LearnedRule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Learned rules as a rule file that ACE compiles. Of the rules with one input, all but the last are
 * optional (Goodman 2018, section 7.2.2). Comments hold the places and the evidence, so the file
 * can be read back.
 */
public final class LearnedFile {
  private static final String HEADING = ";;; Transfer rules learned by Wataru, format 1";
  private static final String PLACE = ";;; before ";
  private static final String BETWEEN_EXAMPLES = "\t\t";
  private static final String OPTIONAL = " & [ FLAGS.OPTIONAL + ]";
  private static final Pattern EVIDENCE =
      Pattern.compile(
          "; (\\S+), weight (-?\\d{1,3}\\.\\d{1,9}), (\\d{1,9}) of (\\d{1,9})(?:, as in (.+))?");
  private static final Pattern RULE = Pattern.compile("(\\S+) := (.+)\\.");

  /** Stands between the source and the target in a rule's name. */
  static final String ARROW = "--";

  private LearnedFile() {}

  public static String write(Map<String, List<LearnedRule>> rules) {
    StringBuilder text = new StringBuilder(HEADING + "\n");
    rules.forEach(
        (place, list) -> {
          text.append('\n').append(PLACE).append(place).append("\n\n");
          for (int i = 0; i < list.size(); i++) {
            LearnedRule rule = list.get(i);
            boolean optional = i + 1 < list.size() && input(rule).equals(input(list.get(i + 1)));
            text.append(
                    String.format(
                        Locale.ROOT,
                        "; %s, weight %.3f, %d of %d",
                        rule.method(),
                        rule.weight(),
                        rule.count(),
                        rule.sourceCount()))
                .append(
                    rule.examples().isEmpty()
                        ? ""
                        : ", as in " + String.join(BETWEEN_EXAMPLES, rule.examples()))
                .append('\n')
                .append(rule.name())
                .append(" := ")
                .append(rule.definition())
                .append(optional ? OPTIONAL : "")
                .append(".\n");
          }
        });
    return text.toString();
  }

  private static String input(LearnedRule rule) {
    return rule.name().substring(0, Math.max(0, rule.name().indexOf(ARROW)));
  }

  /**
   * Reads what {@link #write} wrote, from which rules may have been deleted since.
   *
   * @throws SourceException at the first fault
   */
  public static Map<String, List<LearnedRule>> read(String file, String text) {
    List<String> lines = text.lines().map(String::strip).toList();
    if (lines.isEmpty() || !lines.get(0).equals(HEADING)) {
      throw new SourceException(
          file, 1, "expected `" + HEADING + "`; `wataru pack export` writes such a file");
    }
    Map<String, List<LearnedRule>> rules = new LinkedHashMap<>();
    List<LearnedRule> list = null;
    for (int i = 1; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.startsWith(PLACE)) {
        list = rules.computeIfAbsent(line.substring(PLACE.length()), key -> new ArrayList<>());
      } else if (!line.isEmpty() && !line.startsWith(";")) {
        Matcher evidence = EVIDENCE.matcher(lines.get(i - 1));
        Matcher rule = RULE.matcher(line.replace(OPTIONAL, ""));
        if (list == null || !evidence.matches() || !rule.matches()) {
          throw new SourceException(
              file,
              i + 1,
              "expected a rule on one line, below its place and the comment with its weight");
        }
        list.add(
            new LearnedRule(
                rule.group(1),
                rule.group(2),
                Double.parseDouble(evidence.group(2)),
                evidence.group(1),
                Integer.parseInt(evidence.group(3)),
                Integer.parseInt(evidence.group(4)),
                evidence.group(5) == null
                    ? List.of()
                    : List.of(evidence.group(5).split(BETWEEN_EXAMPLES))));
      }
    }
    return rules;
  }
}
