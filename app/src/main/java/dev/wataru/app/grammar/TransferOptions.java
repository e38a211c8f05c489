package dev.wataru.app.grammar;

import dev.wataru.lab.bench.Engines;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.transfer.Dialect;
import dev.wataru.transfer.Firing;
import dev.wataru.transfer.Transfer;
import java.io.IOException;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The options of transfer, and the rewriting that they describe. */
final class TransferOptions {
  @Option(
      names = "--dialect",
      paramLabel = "NAME",
      description = "ace (default) behaves as ACE does; logon as packs do.")
  private Dialect dialect = Dialect.ACE;

  /** With {@code explain}, an answer's notes name the rules behind each result. */
  Processor open(GrammarOptions options, boolean explain) throws IOException {
    Engines.Rules rules = options.images().rules(options.config(), options.overlays, dialect);
    return (input, budget, answer) -> {
      Transfer transfer = rules.transfer(Processor.mrs(input), budget);
      answer.collect(
          transfer::next,
          result -> {
            if (explain) {
              String fired =
                  result.firings().stream().map(Firing::rule).collect(Collectors.joining(" "));
              answer.notes.add("result " + (answer.results.size() + 1) + " by " + fired);
            }
            String mrs = SimpleMrs.writeAce(result.mrs(), rules.grammar()::isString, false);
            return new Answer.Result(mrs, null, "", "", -result.skips());
          });
      if (answer.results.isEmpty()) {
        transfer.losses().forEach(loss -> answer.notes.add(loss.toString()));
      }
    };
  }
}
