package dev.wataru.app.grammar;

import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.generate.Realizations;
import dev.wataru.hpsg.grammar.Grammar;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wataru generate}. */
@Command(
    name = "generate",
    description = "Generate sentences from MRSs with an HPSG grammar.",
    sortOptions = false)
public final class GenerateCommand extends LineCommand {
  @Option(
      names = "--fidelity",
      paramLabel = "LEVEL",
      description =
          "What a sentence must express of its MRS: subsumption (default) asks for every link and property, links for the links, and any only for the predications.")
  Fidelity fidelity = Fidelity.SUBSUMPTION;

  @Mixin RankingOption ranking = new RankingOption();

  @Override
  Processor open(ImageCache images) throws IOException {
    Grammar grammar = images.grammar(config, overlays);
    Generator generator = new Generator(grammar, ranking.model(grammar));
    return (input, budget, answer) -> {
      Realizations realizations = generator.generate(mrs(input), fidelity, budget);
      collect(realizations::next, Realization::text, answer);
      if (answer.results.isEmpty()) {
        answer.notes.add("NOTE: " + realizations.obstacle());
      }
    };
  }

  @Override
  String verb() {
    return "generated";
  }
}
