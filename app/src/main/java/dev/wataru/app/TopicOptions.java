package dev.wataru.app;

import dev.wataru.topology.Cluster;
import dev.wataru.topology.Topic;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how missing topics are made. */
public final class TopicOptions {
  @Option(
      names = "--partitions",
      paramLabel = "N",
      converter = Positive.class,
      description = "The partitions of a topic that has to be created (default: ${DEFAULT-VALUE}).")
  private int partitions = 12;

  @Option(
      names = "--replication-factor",
      paramLabel = "N",
      converter = Positive.class,
      description = "The copies of such a topic (default: the cluster's).")
  private @Nullable Integer replicationFactor;

  /** What these options add to the Kafka properties. */
  public Map<String, String> properties() {
    return replicationFactor == null
        ? Map.of()
        : Map.of("replication.factor", replicationFactor.toString());
  }

  public void create(Cluster cluster) {
    cluster.create(List.of(Topic.values()), partitions);
  }
}
