package dev.wataru.app.grammar;

import dev.wataru.hpsg.blame.GenerationBlame;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realizations;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.mrs.AceWriter;
import dev.wataru.semantics.Mrs;
import dev.wataru.transfer.engine.RankedGrammar;
import java.io.IOException;
import picocli.CommandLine.Option;

/** The options of generation, and the generator that they describe. */
final class GenerateOptions {
  @Option(
      names = "--fidelity",
      paramLabel = "LEVEL",
      description =
          "What a sentence must express of its MRS: subsumption (default) asks for every link and property, links for the links, and any only for the predications.")
  private Fidelity fidelity = Fidelity.SUBSUMPTION;

  Processor open(GrammarOptions options, ModelOptions models) throws IOException {
    RankedGrammar side = models.open(options, ModelOptions.Side.TARGET);
    Grammar grammar = side.grammar();
    Generator generator = new Generator(grammar, side.models());
    GenerationBlame blame = new GenerationBlame(grammar, generator);
    return (input, budget, answer) -> {
      Mrs mrs = Processor.mrs(input);
      Realizations realizations = generator.generate(mrs, fidelity, budget);
      answer.collect(
          realizations::next,
          each ->
              new Answer.Result(
                  AceWriter.write(each.mrs(), grammar),
                  each.derivation(),
                  "",
                  each.text(),
                  each.score()));
      if (answer.results.isEmpty()) {
        answer.notes.addAll(blame.explain(mrs, realizations, options.blameBudget()));
      }
    };
  }
}
