package dev.wataru.app.pack;

import dev.wataru.packs.Inventory;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code wataru pack prune}. */
@Command(
    name = "prune",
    description = "Drop old versions from a cluster, and the layers that only they use.")
final class PruneCommand extends ClusterSubcommand {
  @Option(
      names = "--keep",
      paramLabel = "N",
      description = "How many inactive versions of each pack stay (default: ${DEFAULT-VALUE}).")
  private int keep = 2;

  @Option(
      names = "--grace-hours",
      paramLabel = "N",
      description =
          "Spare versions that were published or active within this time, since documents may still carry them (default: ${DEFAULT-VALUE}).")
  private int graceHours = 24;

  @Option(names = "--dry-run", description = "Say what would be dropped, and drop nothing.")
  private boolean dryRun;

  @Override
  void run() throws IOException {
    if (keep < 0 || graceHours < 0) {
      throw usage("--keep and --grace-hours cannot be negative");
    }
    Instant usedBefore = Instant.now().minus(Duration.ofHours(graceHours));
    Inventory.Pruning pruning =
        onTopic(
            cluster(),
            (snapshot, sink) -> {
              Inventory.Pruning plan = new Inventory(snapshot).prune(keep, usedBefore);
              if (!dryRun) {
                plan.keys().forEach(key -> sink.put(key, null));
              }
              return plan;
            });
    String verb = dryRun ? "Would drop " : "Dropped ";
    pruning.versions().forEach(version -> print(verb + title(version.manifest())));
    print(verb + pruning.layers() + (pruning.layers() == 1 ? " layer" : " layers"));
  }
}
