package dev.wataru.app.pack;

import dev.wataru.packs.Inventory;
import dev.wataru.packs.Manifest;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.RulesSnapshot;
import dev.wataru.topology.RulesTopic;
import java.io.IOException;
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
    Cluster cluster = cluster();
    Manifest active;
    try (var topic = new RulesTopic(cluster);
        var snapshot = new RulesSnapshot(cluster)) {
      do {
        active = choose(new Inventory(snapshot.index()));
      } while (!topic.activate(snapshot, snapshot.activeVersion(name), active, makeDefault));
    }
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
