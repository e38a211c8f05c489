package dev.wataru.app.grammar;

import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.hpsg.words.JapaneseSegmenter;
import dev.wataru.hpsg.words.Token;
import dev.wataru.hpsg.words.Yy;
import dev.wataru.semantics.codec.SimpleMrs;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code wataru parse}. */
@Command(
    name = "parse",
    description = "Parse sentences to MRSs and derivations with an HPSG grammar.",
    sortOptions = false)
public final class ParseCommand extends LineCommand {
  /** Where tokens come from. */
  enum Tokenizer {
    REPP,
    IPADIC
  }

  @Option(
      names = "--tokenizer",
      paramLabel = "NAME",
      description = "repp (default) is the grammar's own; ipadic segments and tags Japanese.")
  Tokenizer tokenizer = Tokenizer.REPP;

  @Option(
      names = {"-y", "--yy"},
      description = "Each line is a lattice of YY tokens.")
  boolean yy;

  @Option(
      names = {"-T", "--no-derivations"},
      description = "Print only the MRS of each reading.")
  boolean noDerivations;

  @Mixin RankingOption ranking = new RankingOption();

  @Override
  Processor open(ImageCache images) throws IOException {
    if (yy && tokenizer != Tokenizer.REPP) {
      throw new ParameterException(
          commandLine(), "--yy input is already tokens, so it takes no --tokenizer");
    }
    Grammar grammar = images.grammar(config, overlays);
    Parser parser = new Parser(grammar, ranking.model(grammar));
    Function<String, List<Token>> tokens =
        yy ? Yy::read : tokenizer == Tokenizer.REPP ? parser::tokenize : segmenter(grammar, parser);
    boolean icons = grammar.config().enabled("enable-icons");
    boolean normalised = grammar.config().has("semantic-interface-2016");
    Predicate<String> quoted =
        predicate ->
            !normalised
                && grammar.types().type(predicate.toLowerCase(Locale.ROOT)) == TypeSystem.NONE;
    return (input, budget, answer) -> {
      Readings readings = parser.parse(tokens.apply(input), budget);
      readings
          .unknownWords()
          .forEach(word -> answer.notes.add("NOTE: no lexical entry covers `" + word + "'"));
      collect(
          readings::next,
          reading ->
              SimpleMrs.writeAce(reading.mrs(), quoted, icons)
                  + (noDerivations ? "" : " ;  " + Udf.write(reading.derivation())),
          answer);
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

  @Override
  String verb() {
    return "parsed";
  }

  @Override
  boolean isInput(String line) {
    return true;
  }

  @Override
  void print(String input, List<String> results, PrintWriter out) {
    out.println((results.isEmpty() ? "SKIP: " : "SENT: ") + (yy ? "(yy mode)" : input));
    super.print(input, results, out);
    out.println();
  }
}
