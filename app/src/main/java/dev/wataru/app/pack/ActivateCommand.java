package dev.wataru.app.pack;

import dev.wataru.packs.Inventory;
import dev.wataru.packs.Manifest;
import dev.wataru.packs.Publisher;
import java.io.IOException;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wataru pack activate}. */
@Command(
    name = "activate",
    description = "Give new documents another published version, as in a roll-back.")
final class ActivateCommand extends ClusterSubcommand {
  static final String DEFAULT_HELP =
      "Use this pack for documents that name none, in place of another.";

  @Parameters(index = "0", paramLabel = "NAME", description = "The pack's name.")
  private String name = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "VERSION",
      description = "The version, or its first digits (default: the active or only one).")
  private @Nullable String version;

  @Option(names = "--default", description = DEFAULT_HELP)
  private boolean makeDefault;

  @Override
  void run() throws IOException {
    Manifest active =
        onTopic(
            cluster(),
            (snapshot, sink) -> {
              Manifest manifest = choose(new Inventory(snapshot));
              new Publisher(snapshot::get, sink, Clock.systemUTC()).activate(manifest, makeDefault);
              return manifest;
            });
    print(title(active) + " is active");
  }

  private Manifest choose(Inventory inventory) {
    if (version != null) {
      return inventory.find(name, version);
    }
    return inventory.versions().stream()
        .filter(published -> published.active() && published.pack().equals(name))
        .map(Inventory.Version::manifest)
        .findFirst()
        .orElseGet(() -> inventory.find(name, ""));
  }
}
