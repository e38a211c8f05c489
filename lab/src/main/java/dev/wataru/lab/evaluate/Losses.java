package dev.wataru.lab.evaluate;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the sentences that were not translated whole by stage and cause, and blames predicates. */
final class Losses {
  private static final int LONGEST_CAUSE = 60;

  /** The reasons that engines give. The first group of a pattern lists the words to blame. */
  private static final List<Cause> CAUSES =
      List.of(
          new Cause(Outcome.Stage.PARSE, "the source grammar has no word for (.*)", "unknown word"),
          new Cause(Outcome.Stage.PARSE, "no parse covers.*", "no parse"),
          new Cause(Outcome.Stage.TRANSFER, "no rule translates (.*)", "no rule"),
          new Cause(
              Outcome.Stage.TRANSFER, "the target grammar lacks (.*)", "unknown to the target"),
          new Cause(Outcome.Stage.TRANSFER, "blocked by the rule ([^:]*):.*", "blocked"),
          new Cause(Outcome.Stage.TRANSFER, "the rules left (.*) unconnected.*", "unconnected"),
          new Cause(Outcome.Stage.TRANSFER, "the rules dropped (.*)", "word dropped"),
          new Cause(Outcome.Stage.TRANSFER, "(.*) is left in .*", "word left as it was"),
          new Cause(Outcome.Stage.REALIZE, ".*no entry or rule fits (.*)", "no entry fits"),
          new Cause(
              Outcome.Stage.REALIZE, ".*the largest phrase leaves out .*", "no phrase says it all"),
          new Cause(
              Outcome.Stage.REALIZE, ".*no phrase that says it all.*", "no phrase is a sentence"),
          new Cause(null, ".*budget.*", "budget"));

  private final Map<List<String>, Integer> causes = new HashMap<>();
  private final Map<List<String>, Integer> culprits = new HashMap<>();

  private record Cause(Outcome.@Nullable Stage stage, Pattern reason, String name) {
    Cause(Outcome.@Nullable Stage stage, String reason, String name) {
      this(stage, Pattern.compile(reason, Pattern.DOTALL), name);
    }
  }

  /** How many sentences were lost to something, which the key names. */
  record Count(List<String> key, int sentences) {}

  /** Counts a sentence under the first part of its reason, and blames the words of every part. */
  void add(Outcome outcome) {
    String reason = outcome.reason();
    if (outcome.status() == Outcome.Status.TRANSLATED || reason == null) {
      return;
    }
    List<String> key = null;
    Set<List<String>> blamed = new HashSet<>();
    for (String part : reason.split("; ", -1)) {
      Outcome.Stage stage = outcome.lostAt();
      String name = part.replaceAll("\\d+", "N");
      for (Cause cause : CAUSES) {
        Matcher match = cause.reason().matcher(part);
        if (match.matches()) {
          stage = stage == null ? cause.stage() : stage;
          name = cause.name();
          if (match.groupCount() > 0) {
            Stream.of(match.group(1).split(", ", -1))
                .forEach(word -> blamed.add(List.of(word, cause.name())));
          }
          break;
        }
      }
      if (key == null) {
        key =
            List.of(
                stage == null ? "other" : stage.name().toLowerCase(Locale.ROOT),
                name.codePoints()
                    .limit(LONGEST_CAUSE)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()));
        causes.merge(key, 1, Integer::sum);
      }
    }
    blamed.forEach(culprit -> culprits.merge(culprit, 1, Integer::sum));
  }

  /** By stage and cause, the largest first. */
  List<Count> causes() {
    return ranked(causes);
  }

  /** By predicate, word or blocking rule, and cause; the largest first. */
  List<Count> culprits() {
    return ranked(culprits);
  }

  private static List<Count> ranked(Map<List<String>, Integer> counts) {
    return counts.entrySet().stream()
        .map(entry -> new Count(entry.getKey(), entry.getValue()))
        .sorted(
            Comparator.<Count>comparingInt(count -> -count.sentences())
                .thenComparing(count -> count.key().toString()))
        .toList();
  }
}
