package dev.wataru.app.grammar;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code wataru generate}. */
@Command(
    name = "generate",
    description = "Generate sentences from MRSs with an HPSG grammar.",
    sortOptions = false)
public final class GenerateCommand extends LineCommand {
  @Mixin GenerateOptions generating = new GenerateOptions();

  @Mixin ModelOptions models = new ModelOptions();

  @Override
  Processor open() throws IOException {
    return generating.open(options, models);
  }

  @Override
  String verb() {
    return "generated";
  }

  @Override
  String line(Answer.Result result) {
    return result.surface();
  }
}
