package dev.wataru.app.grammar;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wataru transfer}. */
@Command(
    name = "transfer",
    description = "Rewrite MRSs with a LOGON transfer grammar.",
    sortOptions = false)
public final class TransferCommand extends LineCommand {
  @Mixin TransferOptions transferring = new TransferOptions();

  @Option(
      names = "--explain",
      description = "Name the rules behind each result, on standard error.")
  boolean explain;

  @Override
  Processor open() throws IOException {
    return transferring.open(options, explain);
  }

  @Override
  String verb() {
    return "transferred";
  }

  @Override
  String line(Answer.Result result) {
    return result.mrs();
  }
}
