package dev.wataru.phrase;

import dev.wataru.api.Budget;
import dev.wataru.api.Candidate;
import dev.wataru.api.Candidates;
import dev.wataru.api.Correction.Term;
import dev.wataru.api.Corrections;
import dev.wataru.api.Engine;
import dev.wataru.api.FanOut;
import dev.wataru.api.RuleStore;
import dev.wataru.phrase.Option.Kind;
import dev.wataru.phrase.Option.Origin;
import dev.wataru.phrase.Translation.Piece;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks each word up in a list, and keeps the source's order. Every answer is partial. */
final class GlossEngine implements TakesTerms {
  /** The most words that one entry of the list can span. */
  private static final int LONGEST = 6;

  private static final int LOOKUP_COST = 5;

  private final Lazy<Languages> languages;
  private final @Nullable Corrections corrections;

  GlossEngine(Lazy<Languages> languages, @Nullable Corrections corrections) {
    this.languages = languages;
    this.corrections = corrections;
  }

  private Sentence sentence(String text) {
    return Sentence.of(text, languages.get(), corrections);
  }

  @Override
  public Candidates parse(String text, FanOut fanOut, Budget budget) {
    return Listed.of(
        () ->
            List.of(
                Envelopes.parse(
                    GlossEngineProvider.NAME,
                    new Envelopes.Parse(text, List.of()),
                    sentence(text).words())));
  }

  @Override
  public Candidates transfer(
      List<Candidate> parses, RuleStore rules, FanOut fanOut, Budget budget) {
    Sentence sentence = sentence(Envelopes.read(parses.get(0)).sentence());
    List<Piece> pieces = new ArrayList<>();
    for (int at = 0; at < sentence.words().size(); ) {
      budget.charge(LOOKUP_COST * LONGEST);
      Piece piece = piece(sentence, at, rules);
      pieces.add(piece);
      at += piece.source().size();
    }
    if (pieces.stream().noneMatch(GlossEngine::isWord)) {
      return Listed.none("the word list has none of the sentence's words");
    }
    String unknown =
        pieces.stream()
            .filter(piece -> piece.origin().kind() == Kind.UNREAD)
            .map(piece -> piece.source().get(0).surface())
            .distinct()
            .collect(Collectors.joining(", "));
    String shortfall =
        "translated word by word" + (unknown.isEmpty() ? "" : ", but for " + unknown);
    Map<String, Double> features = Map.of(Candidate.CORRECTIONS, (double) sentence.terms().size());
    return Listed.of(
        () ->
            List.of(
                Envelopes.hypothesis(
                    GlossEngineProvider.NAME,
                    List.of(0, 0),
                    pieces,
                    features,
                    shortfall,
                    List.of())));
  }

  private static boolean isWord(Piece piece) {
    Kind kind = piece.origin().kind();
    return kind == Kind.CORRECTION
        || (kind == Kind.DICTIONARY && !piece.source().stream().allMatch(Word::closed));
  }

  /** A term, the longest entry that starts at a word, or else what can be made of that word. */
  private Piece piece(Sentence sentence, int at, RuleStore rules) {
    List<Word> words = sentence.words();
    Word word = words.get(at);
    Term term = sentence.terms().get(word);
    if (term != null) {
      return piece(
          new Origin(Kind.CORRECTION, term.origin().toString()),
          List.of(word),
          List.of(term.target()));
    }
    for (int end = Math.min(words.size(), at + LONGEST); end > at; end--) {
      List<Word> span = words.subList(at, end);
      Word last = words.get(end - 1);
      String start = String.join("", Word.forms(words.subList(at, end - 1)));
      for (String ending : List.of(last.form(), last.lemma())) {
        String key = Term.key(start + ending);
        List<byte[]> found =
            key.isEmpty() ? List.of() : entries(key, word.closed() && end == at + 1, rules);
        if (!found.isEmpty() && span.stream().noneMatch(sentence.terms()::containsKey)) {
          String gloss = new String(found.get(0), StandardCharsets.UTF_8);
          return piece(new Origin(Kind.DICTIONARY), span, List.of(gloss));
        }
      }
    }
    Transcription own = Transcription.of(word, languages.get(), kanji -> kanji);
    if (own.kind() != Kind.ROMANISED) {
      return piece(new Origin(own.kind()), List.of(word), own.words());
    }
    return word.closed() || word.tag().startsWith("動詞-接尾") || Inflection.isLightVerb(word)
        ? piece(new Origin(Kind.DROPPED), List.of(word), List.of())
        : piece(new Origin(Kind.UNREAD), List.of(word), List.of(word.surface()));
  }

  private List<byte[]> entries(String key, boolean functionWord, RuleStore rules) {
    List<byte[]> found = rules.rules(anchor(key, true));
    boolean tagged = languages.get().source() == Writing.IPADIC;
    return found.isEmpty() && !(functionWord && tagged) ? rules.rules(anchor(key, false)) : found;
  }

  /** Function words are listed apart, so that the いる of 読んでいる is not taken for the verb. */
  static String anchor(String key, boolean functionWord) {
    return functionWord ? " " + key : key;
  }

  private static Piece piece(Origin origin, List<Word> source, List<String> target) {
    return new Piece(origin, source, target, (i, j) -> true);
  }

  @Override
  public Candidates realize(List<Candidate> hypotheses, FanOut fanOut, Budget budget) {
    return Listed.of(
        () ->
            hypotheses.stream().map(each -> Envelopes.realization(each, languages.get())).toList());
  }

  @Override
  public Engine with(Corrections added) {
    return new GlossEngine(languages, added);
  }
}
