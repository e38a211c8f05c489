package dev.wataru.app.grammar;

import dev.wataru.hpsg.blame.ParseBlame;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.mrs.AceWriter;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.parse.Tokenizer;
import dev.wataru.hpsg.words.Token;
import dev.wataru.hpsg.words.Yy;
import dev.wataru.transfer.engine.RankedGrammar;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of parsing, and the parser that they describe. */
final class ParseOptions {
  @Option(
      names = "--tokenizer",
      paramLabel = "NAME",
      description =
          "repp is the grammar's own; ipadic segments and tags Japanese (default: the pack's, or repp).")
  private @Nullable Tokenizer tokenizer;

  @Option(
      names = {"-y", "--yy"},
      description = "Each input is a lattice of YY tokens.")
  boolean yy;

  Processor open(GrammarOptions options, ModelOptions models) throws IOException {
    if (yy && tokenizer != null) {
      throw new ParameterException(
          options.commandLine(), "--yy input is already tokens, so it takes no --tokenizer");
    }
    RankedGrammar side = models.open(options, ModelOptions.Side.SOURCE);
    Grammar grammar = side.grammar();
    Parser parser = new Parser(grammar, side.models());
    Function<String, List<Token>> tokens =
        yy ? Yy::read : Objects.requireNonNullElse(tokenizer, side.tokenizer()).of(grammar, parser);
    ParseBlame blame = new ParseBlame(grammar, parser);
    return (input, budget, answer) -> {
      Readings readings = parser.parse(tokens.apply(input), budget);
      answer.collect(
          readings::next,
          each ->
              new Answer.Result(
                  AceWriter.write(each.mrs(), grammar),
                  each.derivation(),
                  each.root(),
                  "",
                  each.score()));
      if (answer.results.isEmpty()) {
        answer.notes.addAll(blame.explain(readings, options.blameBudget()));
      }
    };
  }
}
