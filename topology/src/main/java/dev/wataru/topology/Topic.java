package dev.wataru.topology;

import dev.wataru.topology.stages.Limits;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/** The topics, each with how long it keeps a record. */
public enum Topic {
  DOCUMENTS(7),
  SENTENCES(3),
  PARSES(3),
  HYPOTHESES(3),
  REALIZATIONS(3),
  SELECTIONS(3),
  TRANSLATIONS(7),
  TRANSLATIONS_JSON(7),
  TRACES(1),
  DEAD_LETTERS(14),
  /** Compacted, and one partition so that a manifest follows its layers. */
  RULES(0);

  private final int retentionDays;

  Topic(int retentionDays) {
    this.retentionDays = retentionDays;
  }

  /** The name after the prefix. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Takes the cluster's default replication factor. */
  NewTopic describe(String name, int partitions) {
    Map<String, String> config = new HashMap<>();
    config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(Limits.RECORD_BYTES));
    if (this == RULES) {
      config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
    } else {
      config.put(
          TopicConfig.RETENTION_MS_CONFIG,
          String.valueOf(Duration.ofDays(retentionDays).toMillis()));
    }
    int count = this == RULES || this == DEAD_LETTERS || this == TRACES ? 1 : partitions;
    return new NewTopic(name, Optional.of(count), Optional.empty()).configs(config);
  }
}
