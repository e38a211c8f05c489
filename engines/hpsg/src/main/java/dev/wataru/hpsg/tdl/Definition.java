package dev.wataru.hpsg.tdl;

import dev.wataru.semantics.SourceException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A type or an instance, with its addenda.
 *
 * @param name as written; names are compared without regard to case
 * @param status an instance's kind, such as {@code rule}; empty for types and plain instances
 * @param affix the {@code %suffix} or {@code %prefix} patterns of a spelling rule
 * @param parts the definition proper, then each addendum
 */
public record Definition(String name, String status, @Nullable String affix, List<Part> parts) {
  /**
   * One description, with its own coreferences.
   *
   * @param text its source, from which {@link TdlParser#description} gives the terms again
   */
  public record Part(String file, int line, List<Term> terms, String text) {}

  /** The name in lower case. */
  public String key() {
    return name.toLowerCase(Locale.ROOT);
  }

  public String file() {
    return parts.get(0).file();
  }

  public int line() {
    return parts.get(0).line();
  }

  /** An error at this definition. */
  public SourceException fault(String cause) {
    return new SourceException(file(), line(), "in " + name + ": " + cause);
  }
}
