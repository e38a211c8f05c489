package dev.wataru.api;

import dev.wataru.semantics.SourceException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One thing that users teach a pack after it was built. */
public sealed interface Correction {
  /** Where it was written. */
  Origin origin();

  /** A line, counted from 1, of a file. */
  record Origin(String file, int line) {
    public SourceException fault(String cause) {
      return new SourceException(file, line, cause);
    }

    @Override
    public String toString() {
      return file + ":" + line;
    }
  }

  /**
   * An entry of a glossary, in dictionary form.
   *
   * @param partOfSpeech null until an engine has {@linkplain Correctable#check checked} a term that
   *     states none
   */
  record Term(String source, String target, @Nullable PartOfSpeech partOfSpeech, Origin origin)
      implements Correction {
    private static final Pattern DIVIDERS = Pattern.compile("[\\s・]+");

    /** The form in which spellings are compared: without width, case, spaces or middle dots. */
    public static String key(String spelling) {
      return DIVIDERS
          .matcher(Normalizer.normalize(spelling, Normalizer.Form.NFKC))
          .replaceAll("")
          .toLowerCase(Locale.ROOT);
    }
  }

  /** A sentence with the translation that it is always to have. */
  record Approved(String source, String target, Origin origin) implements Correction {}

  /**
   * A transfer rule.
   *
   * @param text its whole definition, in its engine's notation
   */
  record Rule(String name, String text, Origin origin) implements Correction {}

  /** One of the pack's own rules, by its name, that is not to apply. */
  record Block(String name, Origin origin) implements Correction {}
}
