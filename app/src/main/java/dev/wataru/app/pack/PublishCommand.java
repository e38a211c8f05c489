package dev.wataru.app.pack;

import dev.wataru.packs.CompiledPack;
import dev.wataru.packs.Layer;
import dev.wataru.packs.Manifest;
import dev.wataru.packs.Pack;
import dev.wataru.packs.Sizes;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.RulesSnapshot;
import dev.wataru.topology.RulesTopic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wataru pack publish}. */
@Command(
    name = "publish",
    description = "Send a pack to a cluster, and make it the active version.")
final class PublishCommand extends ClusterSubcommand {
  @Mixin private PackArgument pack = new PackArgument();

  @Option(names = "--no-activate", description = "Leave the active version as it is.")
  private boolean stage;

  @Option(names = "--default", description = ActivateCommand.DEFAULT_HELP)
  private boolean makeDefault;

  @Option(
      names = "--force",
      description = "Send even the layers that the cluster has, to repair them.")
  private boolean force;

  @Option(
      names = "--drop-corrections",
      description = "Do not take over the corrections of the active version.")
  private boolean bare;

  @Override
  void run() throws IOException {
    if (stage && makeDefault) {
      throw usage("--default needs an active version, so it cannot go with --no-activate");
    }
    Cluster cluster = cluster();
    CompiledPack compiled = pack.load(this::progress);
    compiled.check();
    Manifest manifest;
    List<Layer> sent = new ArrayList<>();
    try (var topic = new RulesTopic(cluster);
        var snapshot = new RulesSnapshot(cluster)) {
      Optional<String> base;
      do {
        base = snapshot.activeVersion(compiled.manifest().spec().name());
        Pack version =
            bare
                ? compiled.open()
                : snapshot.catalog().withCorrections(compiled.open(), this::progress);
        manifest = version.manifest();
        sent.addAll(topic.publisher(snapshot).publish(version, force, this::progress));
      } while (!stage && !topic.activate(snapshot, base, manifest, makeDefault));
    }
    print(
        title(manifest)
            + (stage ? " is published" : " is published and active")
            + "; sent "
            + sent.size()
            + " of "
            + manifest.layers().size()
            + " layers ("
            + Sizes.describe(sent.stream().mapToLong(Layer::size).sum())
            + ")");
  }
}
