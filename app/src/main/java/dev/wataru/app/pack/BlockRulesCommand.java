package dev.wataru.app.pack;

import dev.wataru.api.Correction;
import dev.wataru.packs.CorrectionFile;
import dev.wataru.packs.Revision;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code wataru rules block}. */
@Command(
    name = "block",
    description = "Activate a version in which some of its rules do not apply.")
final class BlockRulesCommand extends RulesSubcommand {
  @Parameters(arity = "1..*", paramLabel = "RULE", description = "A name, as --explain shows it.")
  private List<String> names = new ArrayList<>();

  @Override
  void run() throws IOException {
    List<Correction> blocks = new ArrayList<>();
    for (String name : names) {
      blocks.add(CorrectionFile.block(name, new Correction.Origin("command", blocks.size() + 1)));
    }
    revise(false, revision -> Revision.describe(revision.add(blocks)));
  }
}
