package dev.wataru.app.pack;

import dev.wataru.api.Correction;
import dev.wataru.app.Input;
import dev.wataru.packs.CorrectionFile;
import dev.wataru.packs.Revision;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** {@code wataru rules}. */
@Command(
    name = "rules",
    description = "Correct a live pack with terms, approved sentences and transfer rules.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      AddRulesCommand.class,
      BlockRulesCommand.class,
      RemoveRulesCommand.class,
      ListRulesCommand.class
    })
public final class RulesCommand {
  public static final String CONTENT_HELP =
      "What the files hold: rules, glossary or sentences (default: detect it).";

  /**
   * The corrections of some files, in order.
   *
   * @param option how the user can state their content
   */
  public static List<Correction> read(
      List<String> files,
      Input input,
      CorrectionFile.@Nullable Content content,
      String option,
      Revision revision,
      Consumer<String> warnings)
      throws IOException {
    List<Correction> corrections = new ArrayList<>();
    for (String file : files) {
      // The folder is left out, so that a version does not depend on who made it.
      String name = String.valueOf(Path.of(Input.name(file)).getFileName());
      corrections.addAll(
          CorrectionFile.read(name, input.read(file), content, option, revision, warnings));
    }
    return corrections;
  }
}
