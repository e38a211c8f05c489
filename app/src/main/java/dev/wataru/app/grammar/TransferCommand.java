package dev.wataru.app.grammar;

import dev.wataru.lab.bench.Engines;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.transfer.Dialect;
import dev.wataru.transfer.Firing;
import dev.wataru.transfer.Transfer;
import java.io.IOException;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code wataru transfer}. */
@Command(
    name = "transfer",
    description = "Rewrite MRSs with a LOGON transfer grammar.",
    sortOptions = false)
public final class TransferCommand extends LineCommand {
  @Option(
      names = "--dialect",
      paramLabel = "NAME",
      description = "ace (default) behaves as ACE does; logon as packs do.")
  Dialect dialect = Dialect.ACE;

  @Option(
      names = "--explain",
      description = "Name the rules behind each result, on standard error.")
  boolean explain;

  @Override
  Processor open(ImageCache images) throws IOException {
    Engines.Rules rules = images.rules(config, overlays, dialect);
    return (input, budget, answer) -> {
      Transfer transfer = rules.transfer(mrs(input), budget);
      collect(
          transfer::next,
          result -> {
            if (explain) {
              String fired =
                  result.firings().stream().map(Firing::rule).collect(Collectors.joining(" "));
              answer.notes.add("NOTE: result " + (answer.results.size() + 1) + " by " + fired);
            }
            return SimpleMrs.writeAce(result.mrs(), rules.grammar()::isString, false);
          },
          answer);
      if (answer.results.isEmpty()) {
        transfer.losses().forEach(loss -> answer.notes.add("NOTE: " + loss));
      }
    };
  }

  @Override
  String verb() {
    return "transferred";
  }
}
