package dev.wataru.app.pack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wataru rules remove}. */
@Command(name = "remove", description = "Activate a version without some corrections.")
final class RemoveRulesCommand extends RulesSubcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "WHAT",
      description =
          "A source term, a source sentence, a rule's name, or the name of a file that was added.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--dry-run", description = "Only count the changes.")
  private boolean dryRun;

  @Override
  void run() throws IOException {
    revise(dryRun, revision -> (dryRun ? "Dry run: " : "") + revision.remove(names) + " removed");
  }
}
