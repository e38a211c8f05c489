package dev.wataru.phrase;

import dev.wataru.api.Correction.Term;
import dev.wataru.api.Corrections;
import dev.wataru.api.PartOfSpeech;
import dev.wataru.semantics.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The words of a source sentence. A glossary term is one word that no model knows, so nothing but
 * the glossary can translate it.
 */
record Sentence(List<Word> words, Map<Word, Term> terms, Negation negation) {
  private static final String TERM_MARK = "\t";
  private static final int MAX_TERM_WORDS = 30;

  /** Of two terms that overlap, the earlier or longer wins. */
  static Sentence of(String text, Languages languages, @Nullable Corrections glossary) {
    List<Word> plain = languages.source().words(text);
    if (glossary == null || !glossary.mayBeginTerm("")) {
      return new Sentence(plain, Map.of(), Negation.of(plain, languages));
    }
    List<Word> words = new ArrayList<>();
    Map<Word, Term> terms = new HashMap<>();
    for (int from = 0, to; from < plain.size(); from = to) {
      Term found = null;
      to = from + 1;
      String before = "";
      for (int last = from; last < Math.min(plain.size(), from + MAX_TERM_WORDS); last++) {
        Optional<Term> term = term(glossary, before, plain, last);
        if (term.isPresent()) {
          found = term.get();
          to = last + 1;
        }
        before += Term.key(plain.get(last).surface());
        if (before.isEmpty() || !glossary.mayBeginTerm(before)) {
          break;
        }
      }
      if (found != null && found.partOfSpeech() == PartOfSpeech.VERB) {
        to += to < plain.size() && Inflection.isLightVerb(plain.get(to)) ? 1 : 0;
      }
      words.add(found == null ? plain.get(from) : joined(plain.subList(from, to)));
      if (found != null) {
        terms.put(words.get(words.size() - 1), found);
      }
    }
    return new Sentence(words, terms, Negation.of(words, languages));
  }

  /** The term that ends with a word, as it stands or in its dictionary form. */
  private static Optional<Term> term(
      Corrections glossary, String before, List<Word> words, int at) {
    Word word = words.get(at);
    String written = Term.key(word.surface());
    if (written.isEmpty()) {
      return Optional.empty();
    }
    boolean verb =
        word.tag().startsWith("動詞")
            || (at + 1 < words.size() && Inflection.isLightVerb(words.get(at + 1)));
    return Stream.concat(
            Stream.of(written, Term.key(word.lemma()), written + "な"),
            Inflection.plainForms(written, words, at))
        .distinct()
        .flatMap(ending -> glossary.terms(before + ending).stream())
        .min(Comparator.comparing(term -> (term.partOfSpeech() == PartOfSpeech.VERB) != verb));
  }

  private static Word joined(List<Word> parts) {
    Word last = parts.get(parts.size() - 1);
    String surface = parts.stream().map(Word::surface).collect(Collectors.joining());
    Span span = new Span(parts.get(0).span().from(), last.span().to());
    return new Word(surface, TERM_MARK + surface, surface, last.tag(), false, span);
  }

  /** The words before one of them, nearest last. */
  List<Word> before(Word word) {
    return words.subList(0, words.indexOf(word));
  }

  List<Word> after(Word word) {
    return words.subList(words.indexOf(word) + 1, words.size());
  }
}
