package dev.wataru.app.ops;

import dev.wataru.app.CommandException;
import dev.wataru.topology.Administration;
import dev.wataru.topology.Administration.Reset;
import dev.wataru.topology.Cluster;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code wataru reset}. */
@Command(
    name = "reset",
    description = "Drop all unfinished work of a stopped service. Packs stay.",
    sortOptions = false)
public final class ResetCommand extends ClusterCommand {
  enum Start {
    earliest,
    latest
  }

  @Option(
      names = "--to",
      paramLabel = "WHERE",
      description = "earliest: translate every kept document again. latest: skip them all.")
  private @Nullable Start to;

  @Option(
      names = "--erase",
      description = "Delete every document, translation, trace and dead letter too.")
  private boolean erase;

  @Option(names = "--yes", description = "Do it. Without this, only say what would be done.")
  private boolean yes;

  @Override
  void run(PrintWriter out) {
    if (erase == (to != null)) {
      throw new ParameterException(
          commandLine(), "give one of --to earliest, --to latest and --erase");
    }
    Reset mode = erase ? Reset.ERASE : to == Start.earliest ? Reset.EARLIEST : Reset.LATEST;
    Cluster cluster = options.cluster();
    String effect =
        "empties the stage topics and stores of %s* at %s, and %s"
            .formatted(
                cluster.prefix(),
                cluster.bootstrapServers(),
                switch (mode) {
                  case EARLIEST -> "has every kept document translated again, answered or not";
                  case LATEST -> "leaves the documents that have no answer without one";
                  case ERASE -> "deletes every document, translation, trace and dead letter";
                });
    if (!yes) {
      throw new CommandException("nothing was changed; with --yes, this " + effect);
    }
    try (var administration = new Administration(cluster)) {
      administration.reset(mode);
    }
    out.println("Done. Each instance deletes its own copy of the stores when it next starts.");
  }
}
