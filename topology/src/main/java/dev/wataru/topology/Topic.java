package dev.wataru.topology;

import dev.wataru.schemas.Stage;
import dev.wataru.topology.stages.Limits;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The topics, each with how long it keeps a record. */
public enum Topic {
  DOCUMENTS(7),
  SENTENCES(1),
  PARSES(1),
  HYPOTHESES(1),
  REALIZATIONS(1),
  SELECTIONS(1),
  TRANSLATIONS(7),
  TRANSLATIONS_JSON(7),
  TRACES(1),
  REVIEW(7),
  DEAD_LETTERS(14),
  /** Compacted, and one partition so that a manifest follows its layers. */
  RULES(0);

  /** Kafka deletes whole segments, so a record outlives its retention by at most this fraction. */
  private static final int SEGMENTS = 12;

  private final int retentionDays;

  Topic(int retentionDays) {
    this.retentionDays = retentionDays;
  }

  /** The name after the prefix. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The topic that a stage reads. */
  static Topic input(Stage stage) {
    return switch (stage) {
      case split -> DOCUMENTS;
      case parse -> SENTENCES;
      case transfer -> PARSES;
      case realize -> HYPOTHESES;
      case select -> REALIZATIONS;
      case assemble -> SELECTIONS;
      case other -> throw new IllegalArgumentException("not a stage");
    };
  }

  /** Whether it lies between two stages. */
  boolean isInternal() {
    return this != DOCUMENTS
        && ServiceSettings.ALL_STAGES.stream().anyMatch(stage -> input(stage) == this);
  }

  /** Takes {@code replication.factor} and {@code topic.*} as Streams does for its changelogs. */
  NewTopic describe(String name, int partitions, KafkaProperties properties) {
    Map<String, String> config = new HashMap<>();
    config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(Limits.RECORD_BYTES));
    if (this == RULES) {
      config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
    } else {
      long millis = Duration.ofDays(retentionDays).toMillis();
      config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
      config.put(TopicConfig.RETENTION_MS_CONFIG, String.valueOf(millis));
      config.put(TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(millis / SEGMENTS));
    }
    config.putAll(properties.under(StreamsConfig.TOPIC_PREFIX));
    String replicas =
        properties.values().getOrDefault(StreamsConfig.REPLICATION_FACTOR_CONFIG, "-1");
    if (!replicas.matches("-1|[1-9]\\d{0,3}")) {
      throw new ClusterException("'" + replicas + "' is not a replication factor", null);
    }
    int count =
        this == RULES || this == DEAD_LETTERS || this == TRACES || this == REVIEW ? 1 : partitions;
    return new NewTopic(name, count, Short.parseShort(replicas)).configs(config);
  }
}
