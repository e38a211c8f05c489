package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.fs.Dag;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Geometry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.mrs.MrsPattern;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.tdl.Definitions;
import dev.wataru.hpsg.words.Token;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the entries that could take part in expressing an MRS. Thread-safe. */
final class SemanticIndex {
  /** The predicate of a word that a grammar's own parser did not know: its form and its tag. */
  private static final Pattern TAGGED = Pattern.compile("(?i)_(.+)/([^/_]+)_u_unknown");

  /** The predicate of an unknown word: its lemma and its part of speech. */
  private static final Pattern UNKNOWN = Pattern.compile("_(.+)_([a-z])_unknown");

  private final Grammar grammar;
  private final Geometry at;
  private final PredicateOrder order;
  private final Parser parser;
  private final Map<String, List<Entry>> byPredicate = new HashMap<>();
  private final List<Entry> forConstants = new ArrayList<>();
  private final Map<String, List<Entry>> byPartOfSpeech = new HashMap<>();
  private final Map<Entry, List<MrsPattern>> triggers = new LinkedHashMap<>();

  SemanticIndex(Grammar grammar, PredicateOrder order) {
    this.grammar = grammar;
    this.at = grammar.geometry();
    this.order = order;
    this.parser = new Parser(grammar, Models.of(RankingModel.NONE));
    for (Entry entry : grammar.lexicon().entries()) {
      if (!entry.generic() && allowed(entry)) {
        for (int predicate : entry.predicates()) {
          byPredicate.computeIfAbsent(order.name(predicate), key -> new ArrayList<>(1)).add(entry);
        }
      }
    }
    for (String name : grammar.config().words("generic-les-for-semantic-index")) {
      named(name).ifPresent(forConstants::add);
    }
    for (String pair : grammar.config().words("generic-les-by-part-of-speech")) {
      String[] parts = pair.strip().split("\\s+");
      List<Entry> entries =
          byPartOfSpeech.computeIfAbsent(parts[parts.length - 1], key -> new ArrayList<>());
      named(parts[0]).ifPresent(entries::add);
    }
    int[] target = at.types.path(List.of("FLAGS", "TRIGGER"));
    for (Instance rule : grammar.instances(Definitions.TRIGGER)) {
      int name = rule.dag().typeAt(at.types, rule.dag().root(), target);
      named(at.types.isString(name) ? at.types.name(name) : "")
          .filter(entry -> entry.predicates().isEmpty())
          .map(entry -> triggers.computeIfAbsent(entry, key -> new ArrayList<>()))
          .ifPresent(patterns -> patterns.add(new MrsPattern(rule, at, order::test)));
    }
  }

  private boolean allowed(Entry entry) {
    return !grammar.companions().barredFromGeneration(entry.name());
  }

  private Optional<Entry> named(String name) {
    return grammar.lexicon().named(name).filter(this::allowed);
  }

  /** Whether some entry has a predicate or one below it, or could be made for it. */
  boolean knows(PredicateOrder.Wanted wanted) {
    String predicate = Predicates.strip(wanted.spelling());
    Matcher unknown = UNKNOWN.matcher(predicate);
    return wanted.covered().stream().anyMatch(byPredicate::containsKey)
        || order.above(wanted).stream().anyMatch(byPredicate::containsKey)
        || forConstants.stream()
            .flatMap(entry -> entry.predicates().stream())
            .anyMatch(type -> order.covers(wanted, type, at.types.strings()))
        || TAGGED.matcher(predicate).matches()
        || (unknown.matches() && byPartOfSpeech.containsKey(unknown.group(2)));
  }

  /** The entries for an input's predications, then those without meaning that it triggers. */
  List<Covering> lookUp(Input input, Binder binder, PlainSigns plain, Workspace work) {
    List<Covering> words = new ArrayList<>();
    Coverage found = Coverage.NONE;
    for (Entry entry : candidates(input, binder, work)) {
      for (Binder.Bound bound :
          binder.bind(grammar.lexicon().dag(entry), at.lexicalRelations, false)) {
        words.add(covering(entry, entry.words(), bound, plain));
        found = found.plus(bound.coverage());
      }
    }
    for (int place = 0; place < input.size(); place++) {
      if (!found.has(place)) {
        for (Word generic : generics(input.mrs().rels().get(place), work)) {
          for (Binder.Bound bound : binder.bind(generic.dag(), at.lexicalRelations, true)) {
            if (bound.coverage().has(place)) {
              words.add(covering(generic.entry(), generic.forms(), bound, plain));
            }
          }
        }
      }
    }
    triggers.forEach(
        (entry, patterns) -> {
          if (patterns.stream().anyMatch(pattern -> pattern.matches(input.relations(), work))) {
            Dag dag = grammar.lexicon().dag(entry);
            words.add(
                covering(entry, entry.words(), new Binder.Bound(dag, dag, Coverage.NONE), plain));
          }
        });
    return words;
  }

  private static Covering covering(
      Entry entry, List<String> forms, Binder.Bound bound, PlainSigns plain) {
    Word word = new Word(entry, null, null, forms, bound.dag());
    plain.put(word, bound.plain());
    return new Covering(word, bound.coverage());
  }

  private Set<Entry> candidates(Input input, Binder binder, Workspace work) {
    Set<Entry> entries = new TreeSet<>(Comparator.comparingInt(Entry::id));

    for (int place = 0; place < input.size(); place++) {
      String constant = input.mrs().rels().get(place).carg();
      PredicateOrder.Wanted each = binder.wanted.get(place);
      for (Set<String> names : List.of(each.covered(), order.above(each))) {
        for (String name : names) {
          List<Entry> listed = byPredicate.getOrDefault(name, List.of());
          work.charge(4 + listed.size());
          for (Entry entry : listed) {
            if ((constant == null
                    || (entry.predicates().size() > 1 && !entry.constant().isEmpty())
                    || entry.constant().equals(constant))
                && entry.predicates().stream().allMatch(binder::wants)) {
              entries.add(entry);
            }
          }
        }
      }
    }
    return entries;
  }

  /** Makes words from generic entries, for a predication that the lexicon has nothing for. */
  private List<Word> generics(Ep ep, Workspace work) {
    String constant = ep.carg();
    Matcher tagged = TAGGED.matcher(Predicates.strip(ep.predicate()));
    Matcher unknown = UNKNOWN.matcher(Predicates.strip(ep.predicate()));
    List<Word> generics = new ArrayList<>();
    if (constant != null) {
      for (Entry entry : forConstants) {
        generics.add(new Word(entry, null, null, List.of(constant), grammar.lexicon().dag(entry)));
      }
    } else if (tagged.matches()) {
      Token.Tag tag = new Token.Tag(tagged.group(2).toUpperCase(Locale.ROOT), 1);
      Token token = new Token(0, 1, new Span(-1, -1), tagged.group(1), List.of(tag));
      generics.addAll(parser.genericWords(token, work));
    } else if (unknown.matches()) {
      for (Entry entry : byPartOfSpeech.getOrDefault(unknown.group(2), List.of())) {
        Dag dag = withPredicate(grammar.lexicon().dag(entry), ep.predicate(), work);
        generics.add(new Word(entry, null, null, Lemma.words(unknown.group(1)), dag));
      }
    }
    return generics;
  }

  private Dag withPredicate(Dag entry, String predicate, Workspace work) {
    Unifier unifier = work.fresh();
    int root = unifier.load(entry);
    Arrays.stream(at.relations(entry, at.lexicalRelations))
        .limit(1)
        .forEach(relation -> unifier.set(relation, at.predicate, work.string(predicate)));
    return Objects.requireNonNull(unifier.copy(root));
  }
}
