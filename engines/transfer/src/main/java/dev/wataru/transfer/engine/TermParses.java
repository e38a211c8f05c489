package dev.wataru.transfer.engine;

import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Correction.Term;
import dev.wataru.api.DeadEnd;
import dev.wataru.hpsg.words.Token;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.Span;
import dev.wataru.transfer.engine.TermFinder.Match;
import dev.wataru.transfer.engine.TermFinder.Sense;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parses of a sentence that has glossary terms, in which each term already means its
 * translation. Those that use the most terms come first.
 */
final class TermParses implements Candidates {
  private final Source source;
  private final List<Token> tokens;
  private final List<Match> matches;
  private final Function<List<Token>, Candidates> parser;
  private final List<Found> found = new ArrayList<>();
  private List<DeadEnd> deadEnds = List.of();
  private @Nullable BudgetExceededException cut;
  private boolean parsed;
  private int given;

  private record Found(Candidate parse, Mrs mrs, List<Candidate.Step> terms) {}

  TermParses(
      Source source,
      List<Token> tokens,
      List<Match> matches,
      Function<List<Token>, Candidates> parser) {
    this.source = source;
    this.tokens = tokens;
    this.matches = matches;
    this.parser = parser;
  }

  @Override
  public @Nullable Candidate next() {
    if (!parsed) {
      parsed = true;
      parse();
    }
    if (given == found.size()) {
      if (cut != null) {
        throw cut;
      }
      return null;
    }
    Found next = found.get(given);
    List<Candidate.Step> steps = new ArrayList<>(next.terms);
    steps.addAll(next.parse.steps());
    return Lineage.child(
            Lineage.SENTENCE,
            given++,
            next.parse.features(),
            next.mrs,
            null,
            next.parse.shortfall(),
            steps)
        .withFeatures(Map.of(Candidate.CORRECTIONS, (double) next.terms.size()));
  }

  /**
   * A term is first made to stand. If that gives nothing, it may be text that only looks like one.
   */
  private void parse() {
    try {
      List<Token> unrivalled = tokens.stream().filter(token -> !isRival(token)).toList();
      draw(unrivalled);
      if (found.stream().allMatch(each -> each.parse.shortfall() != null)
          && unrivalled.size() < tokens.size()) {
        draw(tokens);
      }
    } catch (BudgetExceededException e) {
      cut = e;
    }
    if (found.stream().anyMatch(each -> each.parse.shortfall() == null)) {
      found.removeIf(each -> each.parse.shortfall() != null);
    }
    found.sort(Comparator.comparingInt(parse -> -parse.terms.size()));
  }

  /** Whether a token overlaps a term, and is not a word of the grammar that holds all of it. */
  private boolean isRival(Token token) {
    return matches.stream()
        .map(Match::place)
        .filter(term -> token.start() < term.end() && term.start() < token.end())
        .anyMatch(
            term ->
                token.start() > term.start()
                    || token.end() < term.end()
                    || !source.knows(token.form()));
  }

  private void draw(List<Token> others) {
    List<Token> lattice = new ArrayList<>(others);
    for (Match match : matches) {
      Token place = match.place();
      for (Sense sense : match.senses()) {
        if (lattice.stream()
            .noneMatch(
                token -> token.span().equals(place.span()) && token.form().equals(sense.form()))) {
          lattice.add(new Token(place.start(), place.end(), place.span(), sense.form(), List.of()));
        }
      }
    }
    lattice.sort(Comparator.comparingInt(Token::start).thenComparingInt(Token::end));
    Candidates parses = parser.apply(lattice);
    for (Candidate parse = parses.next(); parse != null; parse = parses.next()) {
      translate(parse).ifPresent(found::add);
    }
    deadEnds = parses.deadEnds();
  }

  /** A parse with its terms in place; nothing if a stand-in would keep its own meaning. */
  private Optional<Found> translate(Candidate parse) {
    Mrs mrs = Lineage.meaning(parse);
    List<Ep> rels = new ArrayList<>(mrs.rels());
    List<Candidate.Step> steps = new ArrayList<>();
    for (Match match : matches) {
      List<Ep> own =
          rels.stream()
              .filter(ep -> match.place().span().equals(ep.span()) && !ep.isQuantifier())
              .toList();
      claim(match, own, rels).ifPresent(steps::add);
      if (rels.stream().anyMatch(ep -> isBorrowed(ep, match))) {
        return Optional.empty();
      }
    }
    return Optional.of(new Found(parse, mrs.withRels(rels), steps));
  }

  /** Whether a predication may be a stand-in's. One that has no place in the text always may. */
  private static boolean isBorrowed(Ep ep, Match match) {
    Span term = match.place().span();
    Span own = ep.span();
    return (own == null || own.from() < 0 || (own.from() < term.to() && term.from() < own.to()))
        && match.senses().stream()
            .anyMatch(
                sense ->
                    sense.kind().replaces(ep.predicate())
                        && sense.borrowed().contains(Predicates.normalize(ep.predicate())));
  }

  /** Gives the first predication that fits one of a match's terms that term's meaning. */
  private static Optional<Candidate.Step> claim(Match match, List<Ep> own, List<Ep> rels) {
    for (Ep ep : own) {
      boolean nominal = Objects.requireNonNullElse(ep.arg0(), "").startsWith("x");
      for (Sense sense : match.senses()) {
        if (sense.kind().partOfSpeech().isNominal() == nominal
            && sense.kind().replaces(ep.predicate())) {
          Term term = sense.term();
          rels.set(rels.indexOf(ep), sense.kind().apply(term, ep));
          String detail =
              "%s -> %s (%s%s)"
                  .formatted(
                      term.source(),
                      term.target(),
                      sense.kind().partOfSpeech().label(),
                      sense.borrowed().isEmpty() ? "" : ", parsed like " + sense.form());
          return Optional.of(
              new Candidate.Step(CorrectedEngine.STEP, term.origin().toString(), detail));
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public List<DeadEnd> deadEnds() {
    return found.isEmpty() && deadEnds.isEmpty() && cut == null
        ? List.of(
            new DeadEnd(List.of(), "no parse uses a glossary term as its part of speech", true))
        : deadEnds;
  }
}
