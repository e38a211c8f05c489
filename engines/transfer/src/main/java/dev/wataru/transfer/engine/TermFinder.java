package dev.wataru.transfer.engine;

import dev.wataru.api.Correction.Term;
import dev.wataru.api.Corrections;
import dev.wataru.hpsg.words.Token;
import dev.wataru.semantics.Span;
import dev.wataru.transfer.engine.GlossarySettings.Kind;
import dev.wataru.transfer.engine.GlossarySettings.Like;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Finds the terms of a glossary, inflected or not, among the tokens of a sentence. A term that the
 * source grammar lacks is parsed as a stand-in: a word that the grammar has, inflected alike.
 */
final class TermFinder {
  /** The most characters that inflection puts after a stem within one word. */
  private static final int MAX_INFLECTION = 6;

  private final Source source;
  private final GlossarySettings settings;
  private final Corrections glossary;
  private final Set<String> endings = new TreeSet<>(Set.of(""));

  /**
   * One way to read some text as a term.
   *
   * @param form the word to give the parser
   * @param borrowed the predicates of the stand-in; none if the grammar has the term itself
   */
  record Sense(Term term, Kind kind, String form, Set<String> borrowed) {}

  /** A stretch of the lattice that spells a term. */
  record Match(Token place, List<Sense> senses) {}

  TermFinder(Source source, GlossarySettings settings, Corrections glossary) {
    this.source = source;
    this.settings = settings;
    this.glossary = glossary;
    settings.kinds().forEach(kind -> kind.likes().forEach(like -> endings.add(like.ending())));
  }

  /** Refuses settings that name a word which the source grammar lacks. */
  static void check(GlossarySettings settings, Source source) {
    for (Kind kind : settings.kinds()) {
      for (Like like : kind.likes()) {
        if (!has(source, kind, like.stem()) && !has(source, kind, like.stem() + like.ending())) {
          throw MrsSettings.fault(
              "glossary.%s.like has %s, but the source grammar has no such word with a predicate that matches %s"
                  .formatted(
                      kind.partOfSpeech().label(), like.stem() + like.ending(), kind.replaces()));
        }
      }
    }
  }

  private static boolean has(Source source, Kind kind, String word) {
    return source.predicates(word).stream().anyMatch(kind::replaces);
  }

  /** Whether a word is a form of some term. */
  boolean knows(String form) {
    return !senses(form, false).isEmpty();
  }

  /** The terms of a lattice from left to right. Of two that overlap, the earlier or longer wins. */
  List<Match> find(List<Token> tokens) {
    Map<Integer, List<Token>> starting = new TreeMap<>();
    tokens.forEach(
        token -> starting.computeIfAbsent(token.start(), at -> new ArrayList<>()).add(token));
    List<Match> matches = new ArrayList<>();
    for (int start : starting.keySet()) {
      if (matches.isEmpty() || start >= matches.get(matches.size() - 1).place.end()) {
        longest(start, starting).ifPresent(matches::add);
      }
    }
    return matches;
  }

  private Optional<Match> longest(int start, Map<Integer, List<Token>> starting) {
    Match longest = null;
    List<Token> words = starting.getOrDefault(start, List.of());
    TreeMap<Integer, Token> stretches = new TreeMap<>();
    words.forEach(word -> stretches.putIfAbsent(word.end(), word));
    while (!stretches.isEmpty()) {
      Token stretch = stretches.pollFirstEntry().getValue();
      List<Sense> senses = senses(stretch.form(), words.contains(stretch));
      if (!senses.isEmpty()) {
        longest = new Match(stretch, senses);
      }
      String key = Term.key(stretch.form());
      if (key.length() - longestStem(key) < MAX_INFLECTION) {
        for (Token next : starting.getOrDefault(stretch.end(), List.of())) {
          Span span = new Span(stretch.span().from(), next.span().to());
          stretches.putIfAbsent(
              next.end(),
              new Token(start, next.end(), span, stretch.form() + next.form(), List.of()));
        }
      }
    }
    return Optional.ofNullable(longest);
  }

  private int longestStem(String key) {
    int length = 0;
    while (length < key.length() && glossary.mayBeginTerm(key.substring(0, length + 1))) {
      length = key.offsetByCodePoints(length, 1);
    }
    return length;
  }

  /**
   * The terms that a form could be.
   *
   * @param irregular also those that share no stem with it, which takes longer
   */
  private List<Sense> senses(String form, boolean irregular) {
    String key = Term.key(form);
    Set<Term> terms = new LinkedHashSet<>();
    for (int cut = longestStem(key); cut > 0 && key.length() - cut <= MAX_INFLECTION; cut--) {
      for (String ending : endings) {
        terms.addAll(glossary.terms(key.substring(0, cut) + ending));
      }
    }
    if (irregular) {
      source.stems(form).forEach(stem -> terms.addAll(glossary.terms(Term.key(stem))));
    }
    return terms.stream().flatMap(term -> senses(term, form, key).stream()).toList();
  }

  private List<Sense> senses(Term term, String form, String key) {
    Kind kind = settings.kind(term);
    String own = Term.key(term.source());
    List<Sense> senses = new ArrayList<>();
    for (Like like : kind.likesOf(own)) {
      String stem =
          own.endsWith(like.ending())
              ? own.substring(0, own.length() - like.ending().length())
              : own;
      // A grammar may have the ending as a word of its own.
      String ending = has(source, kind, like.stem() + like.ending()) ? like.ending() : "";
      for (String word : source.stems(form)) {
        if (Term.key(word).equals(stem + ending) && has(source, kind, word)) {
          return List.of(new Sense(term, kind, form, Set.of()));
        }
      }
      if (key.startsWith(stem)) {
        String standIn = like.stem() + key.substring(stem.length());
        if (source.stems(standIn).contains(like.stem() + ending)) {
          senses.add(new Sense(term, kind, standIn, source.predicates(like.stem() + ending)));
        }
      }
    }
    return senses;
  }
}
