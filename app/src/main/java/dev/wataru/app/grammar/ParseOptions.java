package dev.wataru.app.grammar;

import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.words.JapaneseSegmenter;
import dev.wataru.hpsg.words.Token;
import dev.wataru.hpsg.words.Yy;
import dev.wataru.semantics.Mrs;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of parsing, and the parser that they describe. */
final class ParseOptions {
  /** Where tokens come from. */
  enum Tokenizer {
    REPP,
    IPADIC
  }

  @Option(
      names = "--tokenizer",
      paramLabel = "NAME",
      description = "repp (default) is the grammar's own; ipadic segments and tags Japanese.")
  private Tokenizer tokenizer = Tokenizer.REPP;

  @Option(
      names = {"-y", "--yy"},
      description = "Each input is a lattice of YY tokens.")
  boolean yy;

  Processor open(GrammarOptions options, RankingOption ranking) throws IOException {
    if (yy && tokenizer != Tokenizer.REPP) {
      throw new ParameterException(
          options.commandLine(), "--yy input is already tokens, so it takes no --tokenizer");
    }
    Grammar grammar = options.open();
    Parser parser = new Parser(grammar, ranking.model(grammar));
    Function<String, List<Token>> tokens =
        yy ? Yy::read : tokenizer == Tokenizer.REPP ? parser::tokenize : segmenter(grammar, parser);
    Function<Mrs, String> writer = Processor.writer(grammar);
    return (input, budget, answer) -> {
      Readings readings = parser.parse(tokens.apply(input), budget);
      answer.collect(
          readings::next,
          each ->
              new Answer.Result(
                  writer.apply(each.mrs()), each.derivation(), each.root(), "", each.score()));
      readings
          .unknownWords()
          .forEach(word -> answer.notes.add("no lexical entry covers `" + word + "'"));
    };
  }

  private static Function<String, List<Token>> segmenter(Grammar grammar, Parser parser) {
    JapaneseSegmenter segmenter = new JapaneseSegmenter(grammar.companions().repp(), parser::knows);
    return sentence -> {
      try {
        return segmenter.tokenize(sentence);
      } catch (IllegalArgumentException e) {
        throw new TooLargeException(String.valueOf(e.getMessage()));
      }
    };
  }
}
