package dev.wataru.app.pack;

import dev.wataru.app.ClusterOptions;
import dev.wataru.packs.RecordSink;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.RulesTopic;
import java.io.IOException;
import java.util.Map;
import picocli.CommandLine.Mixin;

/** A subcommand that works on a cluster's rules topic. */
abstract class ClusterSubcommand extends Subcommand {
  @Mixin private ClusterOptions options = new ClusterOptions();

  /** Work on the topic, given what it holds and a way to write to it. */
  interface Work<T> {
    T run(Map<String, byte[]> snapshot, RecordSink sink) throws IOException;
  }

  final Cluster cluster() {
    return options.cluster();
  }

  /** Does the work, and returns only when the cluster has confirmed every record. */
  static <T> T onTopic(Cluster cluster, Work<T> work) throws IOException {
    try (RulesTopic topic = new RulesTopic(cluster)) {
      return work.run(topic.read(), topic);
    }
  }
}
