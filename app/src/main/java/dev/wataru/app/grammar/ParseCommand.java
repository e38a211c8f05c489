package dev.wataru.app.grammar;

import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.rank.Udf;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wataru parse}. */
@Command(
    name = "parse",
    description = "Parse sentences to MRSs and derivations with an HPSG grammar.",
    sortOptions = false)
public final class ParseCommand extends LineCommand {
  @Mixin ParseOptions parsing = new ParseOptions();

  @Option(
      names = {"-T", "--no-derivations"},
      description = "Print only the MRS of each reading.")
  boolean noDerivations;

  @Mixin ModelOptions models = new ModelOptions();

  @Override
  Processor open() throws IOException {
    return parsing.open(options, models);
  }

  @Override
  String verb() {
    return "parsed";
  }

  @Override
  String line(Answer.Result result) {
    Derivation tree = result.derivation();
    return result.mrs() + (noDerivations || tree == null ? "" : " ;  " + Udf.write(tree));
  }

  @Override
  boolean isInput(String line) {
    return true;
  }

  @Override
  void print(String input, List<String> results, PrintWriter out) {
    out.println((results.isEmpty() ? "SKIP: " : "SENT: ") + (parsing.yy ? "(yy mode)" : input));
    super.print(input, results, out);
    out.println();
  }
}
