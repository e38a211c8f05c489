package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.words.JapaneseSegmenter;
import dev.wataru.hpsg.words.Repp;
import dev.wataru.hpsg.words.Token;
import dev.wataru.semantics.Predicates;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The source grammar with its tokenizer. Thread-safe. */
final class Source {
  private final Grammar grammar;
  private final Parser parser;
  private final boolean segmentsJapanese;

  Source(RankedGrammar ranked, boolean segmentsJapanese) {
    this.grammar = ranked.grammar();
    this.parser = new Parser(grammar, ranked.models());
    this.segmentsJapanese = segmentsJapanese;
  }

  /**
   * The lattice of a sentence.
   *
   * @param extra words to look for besides those of the grammar
   * @throws TooLargeException if the sentence is too long
   */
  List<Token> tokenize(String sentence, Predicate<String> extra) {
    if (sentence.length() > Repp.MAX_INPUT) {
      throw new TooLargeException("the sentence has more than " + Repp.MAX_INPUT + " characters");
    }
    return segmentsJapanese
        ? new JapaneseSegmenter(grammar.companions().repp(), extra.or(parser::knows))
            .tokenize(sentence)
        : parser.tokenize(sentence);
  }

  Readings parse(String sentence, Budget budget) {
    return parse(tokenize(sentence, form -> false), budget);
  }

  Readings parse(List<Token> lattice, Budget budget) {
    return parser.parse(lattice, budget);
  }

  boolean knows(String form) {
    return parser.knows(form);
  }

  /** A form, then each stem that it could come from. */
  Set<String> stems(String form) {
    return parser.stems(form);
  }

  /** The predicates, in normal form, of the entries that are spelt as this one word. */
  Set<String> predicates(String word) {
    return grammar.lexicon().endingIn(word).stream()
        .filter(entry -> entry.words().size() == 1)
        .flatMap(entry -> entry.predicates().stream())
        .map(predicate -> Predicates.normalize(grammar.geometry().types.name(predicate)))
        .collect(Collectors.toSet());
  }
}
