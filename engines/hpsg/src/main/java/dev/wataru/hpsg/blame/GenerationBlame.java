package dev.wataru.hpsg.blame;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.hpsg.chart.Phrase;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Gap;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.generate.Realizations;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says which predicate, trigger or unification keeps an MRS from generating. Thread-safe. */
public final class GenerationBlame {
  private static final int MAX_UNTRIGGERED = 3;

  private final Grammar grammar;
  private final Geometry at;
  private final Generator generator;

  public GenerationBlame(Grammar grammar, Generator generator) {
    this.grammar = grammar;
    this.at = grammar.geometry();
    this.generator = generator;
  }

  /**
   * The reasons why an MRS proved to have no realization, the most telling first.
   *
   * @param budget bounds the search for causes, which gives what it has found when it runs out
   */
  public List<String> explain(Mrs mrs, Realizations none, Budget budget) {
    Optional<Gap> gap = none.gap();
    if (gap.isPresent()) {
      return IntStream.range(0, mrs.rels().size())
          .filter(place -> !gap.get().expressed().get(place))
          .mapToObj(place -> predication(mrs, place, gap.get()))
          .distinct()
          .toList();
    }
    List<String> reasons = new ArrayList<>();
    none.remains().ifPresent(remains -> reasons.addAll(chart(mrs, remains, budget)));
    reasons.add(none.obstacle());
    return reasons;
  }

  private List<String> chart(Mrs mrs, Remains remains, Budget budget) {
    ChartBlame chart = new ChartBlame(remains, at, grammar.roots("generation-roots"), false);
    Optional<Phrase> candidate = chart.candidate();
    if (candidate.isPresent()) {
      return List.of(
          loosely(mrs, budget)
              .map(near -> "`" + near.text() + "' " + Difference.between(mrs, near.mrs()))
              .orElseGet(
                  () ->
                      chart.replay(
                          candidate.get(),
                          sign -> Miss.quote(candidate.get()) + " means something else")));
    }
    List<Word> missing =
        chart.missing(untriggered(remains), MAX_UNTRIGGERED, budget.share(budget.remaining() / 2));
    if (!missing.isEmpty()) {
      return List.of(
          "no trigger rule brings in the "
              + Names.of(missing.stream().map(Word::entry).toList())
              + ", which would complete a sentence");
    }
    List<String> misses = chart.nearMisses(budget);
    return misses.isEmpty()
        ? List.of(
            chart
                .rejection()
                .orElseGet(
                    () ->
                        chart.fragments().stream()
                            .map(Miss::quote)
                            .collect(Collectors.joining(", ", "no rule joins the phrases ", ""))))
        : misses;
  }

  /** The best sentence that has the predications, however they are linked. */
  private Optional<Realization> loosely(Mrs mrs, Budget budget) {
    try {
      return Optional.ofNullable(generator.generate(mrs, Fidelity.ANY, budget).next());
    } catch (BudgetExceededException | TooLargeException spent) {
      return Optional.empty();
    }
  }

  /** The words without meaning that could have been in a chart, and are not. */
  private List<Word> untriggered(Remains remains) {
    Set<Entry> present =
        remains.phrases().stream()
            .map(Phrase::word)
            .filter(Objects::nonNull)
            .map(Word::entry)
            .collect(Collectors.toSet());
    return grammar.lexicon().entries().stream()
        .filter(
            entry ->
                entry.predicates().isEmpty()
                    && !entry.generic()
                    && isAllowed(entry)
                    && !present.contains(entry))
        .map(entry -> new Word(entry, null, null, entry.words(), grammar.lexicon().dag(entry)))
        .toList();
  }

  private boolean isAllowed(Entry entry) {
    return !grammar.companions().barredFromGeneration(entry.name());
  }

  /** Why nothing expresses one predication. */
  private String predication(Mrs mrs, int place, Gap gap) {
    Ep ep = mrs.rels().get(place);
    String name = Predicates.normalize(ep.predicate());
    String constant = ep.carg();
    String shown = ep.predicate() + (constant == null ? "" : "(\"" + constant + "\")");
    List<Entry> entries =
        grammar.lexicon().entries().stream()
            .filter(entry -> predicates(entry).contains(name))
            .filter(
                entry ->
                    constant == null
                        || entry.constant().isEmpty()
                        || entry.constant().equals(constant))
            .toList();
    List<Entry> allowed = entries.stream().filter(this::isAllowed).toList();
    if (entries.isEmpty()) {
      return (generator.knows(ep.predicate())
              ? "no entry or rule fits "
              : "no entry or rule has the predicate ")
          + shown;
    }
    if (allowed.isEmpty()) {
      return shown + " is only in the " + Names.of(entries) + ", barred from generation";
    }
    Entry entry =
        Collections.min(allowed, Comparator.comparingInt(each -> each.predicates().size()));
    return "the entry "
        + entry.name()
        + " cannot express "
        + shown
        + ": "
        + misfit(entry, name, place, gap);
  }

  private List<String> predicates(Entry entry) {
    return entry.predicates().stream()
        .map(type -> Predicates.normalize(at.types.name(type)))
        .toList();
  }

  private String misfit(Entry entry, String name, int place, Gap gap) {
    Dag sign = grammar.lexicon().dag(entry);
    Dag given = gap.input().dag();
    int relation = gap.input().nodes()[place];
    Unifier unifier = new Unifier(at.types);
    unifier.load(sign);
    int root = unifier.load(given);
    int own = at.relations(sign, at.lexicalRelations)[predicates(entry).indexOf(name)];
    if (!unifier.unify(own, root - given.root() + relation)) {
      return "the predication "
          + Clash.of(unifier, given, root).describe(relation, at.types, gap.strings());
    }
    List<String> others = new ArrayList<>(predicates(entry));
    others.remove(name);
    return others.isEmpty()
        ? "its constant or individual constraints are not those of the input"
        : "it comes with "
            + String.join(" and ", others)
            + ", which the input lacks or links otherwise";
  }
}
