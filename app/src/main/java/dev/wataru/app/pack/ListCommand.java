package dev.wataru.app.pack;

import dev.wataru.packs.Inventory;
import dev.wataru.packs.Manifest;
import dev.wataru.packs.Sizes;
import dev.wataru.topology.PackJson;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code wataru pack list}. */
@Command(name = "list", description = "List the pack versions on a cluster.")
final class ListCommand extends ClusterSubcommand {
  enum Format {
    TEXT,
    JSONL
  }

  @Option(
      names = "--format",
      paramLabel = "text|jsonl",
      description = "A table (the default), or one JSON object a version.")
  private Format format = Format.TEXT;

  @Override
  void run() throws IOException {
    List<Inventory.Version> versions =
        onTopic(cluster(), (snapshot, sink) -> new Inventory(snapshot).versions());
    if (versions.isEmpty()) {
      progress("No pack is published under the prefix " + cluster().prefix());
    } else if (format == Format.JSONL) {
      versions.forEach(version -> print(PackJson.of(version).toString()));
    } else {
      List<String> head = List.of("PACK", "VERSION", "DIRECTIONS", "SIZE", "CHANGED", "STATE");
      printTable(Stream.concat(Stream.of(head), versions.stream().map(ListCommand::row)).toList());
    }
  }

  private static List<String> row(Inventory.Version version) {
    Manifest manifest = version.manifest();
    String defaults =
        version.defaultFor().isEmpty()
            ? ""
            : ", default for " + String.join(", ", version.defaultFor());
    return List.of(
        version.pack(),
        manifest.version(),
        manifest.spec().labels(),
        Sizes.describe(manifest.size()),
        version.used().truncatedTo(ChronoUnit.SECONDS).toString(),
        version.active() ? "active" + defaults : "inactive");
  }
}
