package dev.wataru.app.pack;

import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;

/** {@code wataru pack}. */
@Command(
    name = "pack",
    description = "Fetch, build, check and publish packs.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      FetchCommand.class,
      BuildCommand.class,
      CheckCommand.class,
      ExportCommand.class,
      PublishCommand.class,
      ActivateCommand.class,
      ListCommand.class,
      TablesCommand.class,
      PruneCommand.class
    })
public final class PackCommand {
  /** The folder that a user means by a pack: a path, or else the name of a bundled pack. */
  public static Path locate(String pack) {
    Path bundled = Path.of(System.getProperty("wataru.home", "."), "packs").resolve(pack);
    return Files.exists(Path.of(pack)) || !Files.exists(bundled)
        ? Path.of(pack)
        : bundled.normalize();
  }
}
