package dev.wataru.hpsg.rank;

import dev.wataru.semantics.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One weighted feature of a ranking model.
 *
 * @param template what it counts: one of the constants here
 * @param ancestors the rules above the mother, outermost first, as model files list them
 * @param symbols the mother, and then what the template asks for; a word is in double quotes
 */
record Feature(int template, List<String> ancestors, List<String> symbols, double weight) {
  /** A mother with all its daughters, or a lexical type with its word. */
  static final int SUBTREE = 1;

  /** Ours: a mother with any daughters, for weights that are written rather than trained. */
  static final int CONTEXT = 90;

  /** Ours: a lexical entry, which stands in the mother's place. */
  static final int ENTRY = 93;

  /**
   * Reads {@code (id) [template (n) ancestor... mother daughter...] weight ...}, of which the id
   * and the count of ancestors may be left out. Null for the templates that we do not score.
   */
  static @Nullable Feature read(String line, String source, int number) {
    List<String> fields = new ArrayList<>();
    int i = line.indexOf('[') + 1;
    while (i > 0 && i < line.length() && line.charAt(i) != ']') {
      int end = i + 1;
      if (line.charAt(i) == '"') {
        end = Quoted.end(line, i);
        if (end < 0) {
          throw new SourceException(source, number, "the string is not closed");
        }
      } else if (line.charAt(i) > ' ') {
        while (end < line.length() && line.charAt(end) > ' ' && line.charAt(end) != ']') {
          end++;
        }
      }
      if (line.charAt(i) > ' ') {
        fields.add(line.substring(i, end));
      }
      i = end;
    }
    try {
      int template = Integer.parseInt(fields.get(0));
      if (template != SUBTREE && template != CONTEXT && template != ENTRY) {
        return null;
      }
      String count = fields.get(1);
      int first = count.startsWith("(") ? 2 : 1;
      int mother = first + (first == 2 ? Integer.parseInt(count, 1, count.length() - 1, 10) : 0);
      String rest = line.substring(i + 1).strip();
      int space = rest.indexOf(' ');
      double weight = Double.parseDouble(space < 0 ? rest : rest.substring(0, space));
      if (mother < fields.size() && Float.isFinite((float) weight)) {
        return new Feature(
            template, fields.subList(first, mother), fields.subList(mother, fields.size()), weight);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw malformed(source, number);
    }
    throw malformed(source, number);
  }

  private static SourceException malformed(String source, int number) {
    return new SourceException(
        source, number, "expected a feature such as (7) [1 (0) mother left right] 0.25");
  }

  String write(int id) {
    StringJoiner names = new StringJoiner(" ");
    ancestors.forEach(names::add);
    symbols.forEach(names::add);
    return "("
        + id
        + ") ["
        + template
        + " ("
        + ancestors.size()
        + ") "
        + names
        + "] "
        + (float) weight
        + " {0 0 0 0} [0 1]";
  }
}
