package dev.wataru.app.ops;

import dev.wataru.app.Columns;
import dev.wataru.app.TopicOptions;
import dev.wataru.topology.Administration;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.Topic;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code wataru topics}. */
@Command(
    name = "topics",
    description = "Create and list the service's topics.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {TopicsCommand.Create.class, TopicsCommand.Listing.class})
public final class TopicsCommand {
  private TopicsCommand() {}

  @Command(
      name = "create",
      description = "Create the missing topics; with a registry, register the schemas too.",
      sortOptions = false)
  static final class Create extends ClusterCommand {
    @Mixin private TopicOptions topics = new TopicOptions();

    @Override
    void run(PrintWriter out) {
      Cluster cluster = options.cluster(topics.properties());
      topics.create(cluster);
      if (options.hasRegistry()) {
        options.channels(cluster).register();
      }
      print(cluster, out);
    }
  }

  @Command(
      name = "list",
      description = "List the topics with their retention.",
      sortOptions = false)
  static final class Listing extends ClusterCommand {
    @Override
    void run(PrintWriter out) {
      options.cluster().require(Topic.RULES);
      print(options.cluster(), out);
    }
  }

  private static void print(Cluster cluster, PrintWriter out) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("topic", "partitions", "replicas", "kept"));
    try (var administration = new Administration(cluster)) {
      for (Administration.TopicStatus topic : administration.topics()) {
        rows.add(
            List.of(
                topic.name(),
                String.valueOf(topic.partitions()),
                String.valueOf(topic.replicas()),
                topic
                    .retention()
                    .map(TopicsCommand::words)
                    .orElse(topic.compacted() ? "compacted" : "for ever")));
      }
    }
    Columns.print(rows, out);
  }

  private static String words(Duration time) {
    if (time.equals(Duration.ofDays(time.toDays()))) {
      return time.toDays() + " d";
    }
    return time.toHours() > 0 ? time.toHours() + " h" : time.toSeconds() + " s";
  }
}
