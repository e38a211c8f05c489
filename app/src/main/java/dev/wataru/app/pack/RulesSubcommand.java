package dev.wataru.app.pack;

import dev.wataru.packs.Catalog;
import dev.wataru.packs.Pack;
import dev.wataru.packs.Revision;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.RulesSnapshot;
import dev.wataru.topology.RulesTopic;
import dev.wataru.topology.stages.Packs;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A subcommand on the corrections of one direction of an active pack. */
abstract class RulesSubcommand extends ClusterSubcommand {
  @Option(
      names = "--pack",
      paramLabel = "NAME",
      description = "The published pack (default: the default one).")
  private @Nullable String pack;

  @Option(names = "--from", paramLabel = "LANG", description = "The source language.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "LANG", description = "The target language.")
  private @Nullable String to;

  /** Changes a revision, and says how. */
  interface Change {
    String make(Revision revision) throws IOException;
  }

  final Packs.Choice choose(Catalog catalog) {
    return Packs.active(catalog, pack, from, to);
  }

  /** Makes and activates the next version. If another was activated meanwhile, starts from that. */
  final void revise(boolean dryRun, Change change) throws IOException {
    Cluster cluster = cluster();
    try (var snapshot = new RulesSnapshot(cluster)) {
      Catalog catalog = snapshot.catalog();
      while (true) {
        Packs.Choice base = choose(catalog);
        String before = base.pack().version();
        var revision = new Revision(base.pack(), base.direction(), this::progress);
        String summary = change.make(revision);
        Pack next = revision.finish(snapshot.folder());
        if (dryRun || next.version().equals(before)) {
          print(summary + "; " + title(base.pack().manifest()) + " stays active");
          return;
        }
        if (activate(cluster, snapshot, before, next)) {
          print(summary + "; " + title(next.manifest()) + " is active");
          progress("To go back: wataru pack activate " + next.spec().name() + " " + before);
          return;
        }
      }
    }
  }

  private static boolean activate(Cluster cluster, RulesSnapshot snapshot, String before, Pack next)
      throws IOException {
    try (var topic = new RulesTopic(cluster)) {
      topic.publisher(snapshot).publish(next, false, message -> {});
      return topic.activate(snapshot, Optional.of(before), next.manifest(), false);
    }
  }
}
