package dev.wataru.transfer.engine;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.words.JapaneseSegmenter;
import dev.wataru.hpsg.words.Repp;
import dev.wataru.hpsg.words.Token;
import java.util.List;
import java.util.function.Function;

/** The source grammar with its tokenizer. Thread-safe. */
final class Source {
  private final Parser parser;
  private final Function<String, List<Token>> tokenizer;

  Source(RankedGrammar ranked, boolean segmentsJapanese) {
    Grammar grammar = ranked.grammar();
    parser = new Parser(grammar, ranked.model());
    tokenizer =
        segmentsJapanese
            ? new JapaneseSegmenter(grammar.companions().repp(), parser::knows)::tokenize
            : parser::tokenize;
  }

  Readings parse(String sentence, Budget budget) {
    if (sentence.length() > Repp.MAX_INPUT) {
      throw new TooLargeException("the sentence has more than " + Repp.MAX_INPUT + " characters");
    }
    return parser.parse(tokenizer.apply(sentence), budget);
  }
}
