package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.semantics.Constraint;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.Span;
import dev.wataru.semantics.WellFormedness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says as much as it can of a hypothesis that cannot be generated whole: clause by clause, and a
 * clause that fails word by word.
 */
final class Clauses {
  /** Generations that are tried for one hypothesis, at most. */
  private static final int MOST_TRIES = 8;

  private final Target target;
  private final Budget budget;
  private final List<Candidate.Step> steps = new ArrayList<>();
  private int tries;

  Clauses(Target target, Budget budget) {
    this.target = target;
    this.budget = budget;
  }

  /** How each part was said. */
  List<Candidate.Step> steps() {
    return steps;
  }

  /** The text of a hypothesis, which may be in {@link Piece}s. Only those are tried whole. */
  String say(Mrs hypothesis) {
    List<String> parts = new ArrayList<>();
    for (Piece piece : Piece.split(hypothesis)) {
      if (piece.isVerbatim()) {
        parts.add(piece.text());
      } else if (Piece.areIn(hypothesis)) {
        parts.add(whole(piece.meaning()));
      } else {
        parts.add(apart(piece.meaning()));
      }
    }
    return join(parts);
  }

  private String whole(Mrs meaning) {
    Realization best = WellFormedness.isConnected(meaning) ? generate(meaning) : null;
    if (best == null) {
      return apart(meaning);
    }
    steps.add(Lineage.step(best.derivation()));
    return best.text();
  }

  private @Nullable Realization generate(Mrs meaning) {
    if (meaning.index() == null || tries++ >= MOST_TRIES) {
      return null;
    }
    try {
      return target.generate(meaning, budget.share(budget.remaining() / 2)).withoutRetry().next();
    } catch (TooLargeException e) {
      return null;
    } catch (BudgetExceededException e) {
      if (!e.repeatable()) {
        throw e;
      }
      return null;
    }
  }

  /** Divides a meaning where it is unconnected, or else at a word that links two clauses. */
  private String apart(Mrs meaning) {
    List<List<Ep>> groups = WellFormedness.components(meaning);
    if (groups.size() > 1) {
      return join(inOrder(groups).stream().map(group -> whole(clause(meaning, group))).toList());
    }
    for (Ep link : meaning.rels()) {
      List<String> ends =
          Stream.of("ARG1", "ARG2")
              .map(role -> clauseLabel(link.args().get(role), meaning))
              .filter(Objects::nonNull)
              .distinct()
              .toList();
      if (ends.size() == 2) {
        List<Ep> rest = meaning.rels().stream().filter(ep -> !ep.equals(link)).toList();
        List<List<Ep>> halves = new ArrayList<>(WellFormedness.components(meaning.withRels(rest)));
        if (halves.size() > 1) {
          halves.sort(
              Comparator.comparing(
                  half -> half.stream().anyMatch(ep -> ep.label().equals(ends.get(1)))));
          List<String> parts = new ArrayList<>();
          halves.forEach(half -> parts.add(whole(clause(meaning, half))));
          parts.add(parts.size() - 1, word(link));
          return join(parts);
        }
      }
    }
    String words =
        inOrder(meaning.rels().stream().filter(ep -> !ep.isQuantifier()).map(List::of).toList())
            .stream()
            .map(one -> word(one.get(0)))
            .filter(word -> !word.isEmpty())
            .collect(Collectors.joining(" "));
    steps.add(new Candidate.Step("repair", "word by word", words));
    return words;
  }

  /** The label of the clause that an argument stands for, as its event or as a handle. */
  private static @Nullable String clauseLabel(@Nullable String argument, Mrs meaning) {
    String label =
        meaning.hcons().stream()
            .filter(link -> link.left().equals(argument))
            .map(Constraint::right)
            .findFirst()
            .orElse(argument);
    return meaning.rels().stream()
        .filter(Clauses::isEvent)
        .filter(ep -> ep.label().equals(label) || Objects.equals(ep.arg0(), argument))
        .map(Ep::label)
        .findFirst()
        .orElse(null);
  }

  private static boolean isEvent(Ep ep) {
    return Mrs.sortOf(Objects.requireNonNullElse(ep.arg0(), "")).equals("e");
  }

  /** A group of predications as a sentence. Its index is an event that is no other's argument. */
  private static Mrs clause(Mrs meaning, List<Ep> group) {
    Mrs part = Piece.part(meaning, null, null, group);
    Integer head =
        IntStream.range(0, group.size())
            .filter(i -> isEvent(group.get(i)) && !modifies(group.get(i), group))
            .boxed()
            .min(Comparator.comparing(i -> !Objects.equals(group.get(i).arg0(), meaning.index())))
            .orElse(null);
    return head == null
        ? part
        : Screen.linkTop(
            Piece.part(meaning, null, group.get(head).arg0(), group), new ArrayList<>());
  }

  /** Whether a predication shares its label with one of its own arguments. */
  private static boolean modifies(Ep ep, List<Ep> group) {
    return group.stream()
        .anyMatch(
            other ->
                !other.equals(ep)
                    && other.label().equals(ep.label())
                    && ep.args().containsValue(other.arg0()));
  }

  /** Groups in the order of the source words that they stem from. */
  private static List<List<Ep>> inOrder(List<List<Ep>> groups) {
    return groups.stream()
        .sorted(
            Comparator.comparingInt(
                group ->
                    group.stream()
                        .map(Ep::span)
                        .filter(Objects::nonNull)
                        .mapToInt(Span::from)
                        .min()
                        .orElse(0)))
        .toList();
  }

  /** A predication's constant or lemma; nothing if it is abstract. */
  private static String word(Ep ep) {
    String lemma = Predicates.split(ep.predicate()).map(Predicates.Parts::lemma).orElse("");
    return Objects.requireNonNullElse(ep.carg(), lemma.replace('+', ' '));
  }

  /** Joins parts into one sentence, so only the last keeps its full stop. */
  private static String join(List<String> parts) {
    return parts.stream()
        .filter(part -> !part.isEmpty())
        .reduce((before, next) -> before.replaceFirst("\\.$", "") + " " + next)
        .orElse("");
  }
}
