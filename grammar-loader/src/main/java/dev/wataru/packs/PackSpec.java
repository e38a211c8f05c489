package dev.wataru.packs;

import dev.wataru.api.FanOut;
import dev.wataru.api.Settings;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What {@code pack.toml} declares.
 *
 * @param sentenceLimit the length of the longest sentence that is tried, in code points
 */
public record PackSpec(
    String name,
    String description,
    int sentenceLimit,
    FanOut fanOut,
    Budgets budgets,
    List<Direction> directions) {
  public PackSpec {
    directions = List.copyOf(directions);
  }

  /** The work units that each stage may spend on a sentence, and each stage's wall-clock cap. */
  public record Budgets(long parse, long transfer, long realize, Duration clock) {}

  /** An engine's name and its table. */
  public record EngineSpec(String name, Settings settings) {}

  /**
   * A pair of languages, with its engines in order of preference.
   *
   * @param passOver for some engines but the last, the longest sentence that is worth their time
   */
  public record Direction(
      String from, String to, List<EngineSpec> engines, Map<String, Integer> passOver) {
    public Direction {
      engines = List.copyOf(engines);
      passOver = Collections.unmodifiableMap(new TreeMap<>(passOver));
    }

    /** Whether an engine has a turn at a sentence for which no particular engine was asked. */
    public boolean tries(String engine, String sentence) {
      return sentence.codePointCount(0, sentence.length())
          <= passOver.getOrDefault(engine, Integer.MAX_VALUE);
    }

    /** Such as {@code ja>en}. A hyphen would be ambiguous, since language tags hold hyphens. */
    public String label() {
      return from + ">" + to;
    }

    /** Whether this direction has the given languages, in any case. Null stands for any. */
    public boolean serves(@Nullable String source, @Nullable String target) {
      return (source == null || source.equalsIgnoreCase(from))
          && (target == null || target.equalsIgnoreCase(to));
    }
  }

  /**
   * The first direction with the given languages. Null stands for any.
   *
   * @throws PackException if there is none
   */
  public Direction direction(@Nullable String from, @Nullable String to) {
    return directions.stream()
        .filter(direction -> direction.serves(from, to))
        .findFirst()
        .orElseThrow(
            () ->
                new PackException(
                    "the pack %s does not translate %s; it has %s"
                        .formatted(name, describe(from, to), labels())));
  }

  /** The labels of all directions, joined by commas. */
  public String labels() {
    return directions.stream().map(Direction::label).collect(Collectors.joining(", "));
  }

  static String describe(@Nullable String from, @Nullable String to) {
    return ((from == null ? "" : "from " + from) + (to == null ? "" : " to " + to)).strip();
  }
}
