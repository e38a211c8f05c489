package dev.wataru.app.pack;

import dev.wataru.api.Correction;
import dev.wataru.app.Input;
import dev.wataru.packs.CorrectionFile;
import dev.wataru.packs.Revision;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wataru rules add}. */
@Command(
    name = "add",
    description = "Check files of corrections, and activate a version that has them.")
final class AddRulesCommand extends RulesSubcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Rules (TDL), a glossary (CSV, TSV, TBX) or approved sentences (TSV, TMX); '-' for standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin private Input input = new Input(CorrectionFile.MAX_BYTES);

  @Option(names = "--as", paramLabel = "CONTENT", description = RulesCommand.CONTENT_HELP)
  private CorrectionFile.@Nullable Content content;

  @Option(names = "--dry-run", description = "Only check the files and count the changes.")
  private boolean dryRun;

  /** Read once, since standard input cannot be read again if the change must start over. */
  private List<Correction> corrections = List.of();

  @Override
  void run() throws IOException {
    revise(dryRun, this::add);
  }

  private String add(Revision revision) throws IOException {
    if (corrections.isEmpty()) {
      corrections = RulesCommand.read(files, input, content, "--as", revision, this::progress);
    }
    return (dryRun ? "Dry run: " : "") + Revision.describe(revision.add(corrections));
  }
}
