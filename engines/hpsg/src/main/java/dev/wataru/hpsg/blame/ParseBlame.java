package dev.wataru.hpsg.blame;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.chart.Phrase;
import dev.wataru.hpsg.chart.Remains;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.grammar.Rule;
import dev.wataru.hpsg.mrs.Relations;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.words.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which word or unification keeps a sentence from parsing. Thread-safe. */
public final class ParseBlame {
  private final Grammar grammar;
  private final Parser parser;

  public ParseBlame(Grammar grammar, Parser parser) {
    this.grammar = grammar;
    this.parser = parser;
  }

  /**
   * The reasons why there proved to be no reading, the most telling first.
   *
   * @param budget bounds the search for near misses, which gives what it has found when it runs out
   */
  public List<String> explain(Readings none, Budget budget) {
    if (!none.unknownWords().isEmpty()) {
      return none.unknownWords().stream()
          .map(form -> "no lexical entry covers `" + form + "'" + word(form))
          .toList();
    }
    Remains remains = none.remains();
    if (remains.size() == 0) {
      return List.of("the input has no tokens");
    }
    ChartBlame chart = chart(remains);
    Optional<Phrase> candidate = chart.candidate();
    if (candidate.isPresent()) {
      return List.of(chart.replay(candidate.get(), sign -> idioms(sign, remains)));
    }
    List<String> reasons = new ArrayList<>(chart.nearMisses(budget));
    if (reasons.isEmpty() || remains.whole().isEmpty()) {
      reasons.add(
          chart.rejection().orElseGet(() -> "no phrase spans the input; " + fragments(chart)));
    }
    return reasons;
  }

  /** How far the parser came with a sentence whose words it knew. It takes no search. */
  public String outline(Readings none) {
    ChartBlame chart = chart(none.remains());
    return chart.rejection().orElseGet(() -> fragments(chart));
  }

  private ChartBlame chart(Remains remains) {
    return new ChartBlame(remains, grammar.geometry(), grammar.roots("parsing-roots"), true);
  }

  private static String fragments(ChartBlame chart) {
    return chart.fragments().stream()
        .map(phrase -> "[" + phrase.text() + "]")
        .collect(Collectors.joining(" ", "the largest phrases are ", ""));
  }

  private String idioms(Dag sign, Remains remains) {
    return Relations.of(sign, grammar.geometry(), remains.strings()).predicates().stream()
        .filter(Parser::isIdiomatic)
        .collect(Collectors.joining(", ", "no idiom rule licenses all of ", ""));
  }

  /** What the lexicon has that comes near a form. */
  private String word(String form) {
    List<Entry> entries =
        parser.stems(form).stream()
            .flatMap(stem -> grammar.lexicon().endingIn(stem).stream())
            .toList();
    List<Entry> single = entries.stream().filter(entry -> entry.words().size() == 1).toList();
    if (entries.isEmpty()) {
      return grammar.lexicon().generics().isEmpty() ? "" : ", and no generic entry takes its token";
    }
    if (single.isEmpty()) {
      return ": it only ends the multiword " + Names.of(entries);
    }
    List<Entry> exact =
        single.stream().filter(entry -> entry.words().get(0).equalsIgnoreCase(form)).toList();
    if (!exact.isEmpty()) {
      return ": token constraints, lexical filtering or chart dependencies removed the "
          + Names.of(exact);
    }
    return single.stream()
        .flatMap(entry -> spelling(entry, form))
        .findFirst()
        .orElse(
            ": no chain of lexical rules that spells it leaves a word of the " + Names.of(single));
  }

  /** The clashes between an entry and the rules that would spell it as a form. */
  private Stream<String> spelling(Entry entry, String form) {
    TypeSystem types = grammar.types();
    Dag dag = grammar.lexicon().dag(entry);
    List<String> clashes = new ArrayList<>();
    for (Spelling.Step step : grammar.spelling().undo(form.toLowerCase(Locale.ROOT))) {
      for (Rule rule : grammar.rules()) {
        if (rule.name.equals(step.rule()) && step.stem().equalsIgnoreCase(entry.words().get(0))) {
          Unifier unifier = new Unifier(types);
          unifier.load(rule.dag);
          int root = unifier.load(dag);
          if (!unifier.unify(rule.daughters[0], root)) {
            String clash =
                Clash.of(unifier, dag, root).describe(dag.root(), types, types.strings());
            clashes.add(
                ": the rule %s rejects the entry %s: it %s"
                    .formatted(rule.name, entry.name(), clash));
          }
        }
      }
    }
    return clashes.stream();
  }
}
