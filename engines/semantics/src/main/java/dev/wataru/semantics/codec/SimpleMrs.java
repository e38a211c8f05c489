package dev.wataru.semantics.codec;

import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import java.util.function.Predicate;

/**
 * SimpleMRS, the bracketed format that ACE and the LKB read and write. Predicates keep their
 * spelling, less the quotation marks.
 */
public final class SimpleMrs {
  private SimpleMrs() {}

  /**
   * Reads one MRS.
   *
   * @throws SourceException if the text is anything else
   */
  public static Mrs read(String text) {
    return read(text, "MRS", 1);
  }

  /** Reads one MRS that starts at a line of a named source, which errors then cite. */
  public static Mrs read(String text, String source, int line) {
    Cursor cursor = new Cursor(text, source, line);
    Mrs mrs = SimpleMrsReader.read(cursor);
    if (!cursor.atEnd()) {
      throw cursor.expected("nothing after the MRS");
    }
    return mrs;
  }

  /** An MRS on one line. */
  public static String write(Mrs mrs) {
    return new SimpleMrsWriter(mrs, SimpleMrsWriter.Layout.LINE, SimpleMrs::isIrregular).write();
  }

  /** An MRS with one predication a line. */
  public static String writeIndented(Mrs mrs) {
    return new SimpleMrsWriter(mrs, SimpleMrsWriter.Layout.INDENTED, SimpleMrs::isIrregular)
        .write();
  }

  /**
   * An MRS on one line as ACE prints it. Predicates that start with an underscore and end in {@code
   * _rel} are quoted, since grammars conventionally make them strings.
   */
  public static String writeAce(Mrs mrs) {
    return writeAce(
        mrs,
        predicate -> predicate.startsWith("_") && predicate.endsWith("_rel"),
        !mrs.icons().isEmpty());
  }

  /**
   * An MRS on one line as ACE prints it for a given grammar.
   *
   * @param quoted which predicates are strings rather than types
   * @param icons whether to write ICONS even if it is empty
   */
  public static String writeAce(Mrs mrs, Predicate<String> quoted, boolean icons) {
    return new SimpleMrsWriter(
            mrs, icons ? SimpleMrsWriter.Layout.ACE_WITH_ICONS : SimpleMrsWriter.Layout.ACE, quoted)
        .write();
  }

  /** Other readers take a predicate like {@code _te_adjunct} only in quotes. */
  private static boolean isIrregular(String predicate) {
    return predicate.startsWith("_") && Predicates.split(predicate).isEmpty();
  }
}
