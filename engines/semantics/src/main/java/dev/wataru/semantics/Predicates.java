package dev.wataru.semantics;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The spelling of predicate symbols. */
public final class Predicates {
  private static final String PARTS_OF_SPEECH = "nvajrscpqxud";

  private Predicates() {}

  /** The fields of a surface predicate, {@code _lemma_pos_sense}. */
  public record Parts(String lemma, String pos, @Nullable String sense) {
    /** The predicate that has these fields. */
    public String predicate() {
      return "_" + lemma + "_" + pos + (sense == null ? "" : "_" + sense);
    }
  }

  /** The form in which predicates are compared: lower case, with no quotes and no {@code _rel}. */
  public static String normalize(String predicate) {
    return strip(predicate).toLowerCase(Locale.ROOT);
  }

  /** A predicate without quotes and {@code _rel}, in its own case. */
  public static String strip(String predicate) {
    int from = 0;
    int to = predicate.length();
    if (to > 1 && predicate.charAt(0) == '"' && predicate.charAt(to - 1) == '"') {
      from++;
      to--;
    } else if (to > 1 && predicate.charAt(0) == '\'') {
      from++;
    }
    if (to - from > 4 && predicate.regionMatches(true, to - 4, "_rel", 0, 4)) {
      to -= 4;
    }
    return predicate.substring(from, to);
  }

  /** The fields of a surface predicate. An abstract or irregularly spelt one has none. */
  public static Optional<Parts> split(String predicate) {
    String[] fields = strip(predicate).split("_", -1);
    boolean regular =
        (fields.length == 3 || (fields.length == 4 && !fields[3].isEmpty()))
            && fields[0].isEmpty()
            && !fields[1].isEmpty()
            && fields[2].length() == 1
            && PARTS_OF_SPEECH.indexOf(Character.toLowerCase(fields[2].charAt(0))) >= 0;
    return regular
        ? Optional.of(new Parts(fields[1], fields[2], fields.length == 4 ? fields[3] : null))
        : Optional.empty();
  }
}
