package dev.wataru.topology;

import dev.wataru.schemas.Stage;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Looks at a service's topics and consumer groups from outside, and resets them. */
public final class Administration implements AutoCloseable {
  private final Cluster cluster;
  private final Admin admin;

  /** A stage as the cluster sees it. What it has read, its lag and expired work are in offsets. */
  public record StageStatus(
      Stage stage, int instances, int threads, long read, long lag, long expired) {}

  /** A topic as it is. Its retention is empty if it is compacted or keeps records for ever. */
  public record TopicStatus(
      String name, int partitions, int replicas, boolean compacted, Optional<Duration> retention) {}

  /** What a reset does with the documents. */
  public enum Reset {
    /** Translates again all that the topic still holds. */
    EARLIEST,
    /** Skips them. */
    LATEST,
    /** Deletes them, and the translations, traces and dead letters too. */
    ERASE
  }

  public Administration(Cluster cluster) {
    this.cluster = cluster;
    this.admin = cluster.admin();
  }

  public List<StageStatus> stages() {
    Map<Stage, List<Position>> positions =
        Position.of(cluster, admin, ServiceSettings.ALL_STAGES).stream()
            .collect(Collectors.groupingBy(Position::stage));
    List<StageStatus> stages = new ArrayList<>();
    for (Stage stage : ServiceSettings.ALL_STAGES) {
      List<Position> own = positions.getOrDefault(stage, List.of());
      List<String> threads = members(stage);
      stages.add(
          new StageStatus(
              stage,
              (int)
                  threads.stream()
                      .map(id -> id.replaceFirst("-StreamThread-.*", ""))
                      .distinct()
                      .count(),
              threads.size(),
              own.stream().mapToLong(position -> Math.max(0, position.committed())).sum(),
              own.stream().mapToLong(Position::lag).sum(),
              own.stream().mapToLong(Position::expired).sum()));
    }
    return stages;
  }

  private List<String> members(Stage stage) {
    try {
      return cluster
          .await(admin.describeConsumerGroups(List.of(cluster.group(stage))).all())
          .values()
          .stream()
          .flatMap(group -> group.members().stream())
          .map(MemberDescription::clientId)
          .toList();
    } catch (ClusterException e) {
      if (e.getCause() instanceof GroupIdNotFoundException) {
        return List.of();
      }
      throw e;
    }
  }

  /** The topics that exist, with the changelogs of the stores last. */
  public List<TopicStatus> topics() {
    List<String> names = new ArrayList<>(Stream.of(Topic.values()).map(cluster::name).toList());
    names.addAll(changelogs());
    List<TopicStatus> topics = new ArrayList<>();
    for (TopicDescription topic : describe(present(names))) {
      Config config = config(topic.name());
      String policy = config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value();
      long millis = Long.parseLong(config.get(TopicConfig.RETENTION_MS_CONFIG).value());
      topics.add(
          new TopicStatus(
              topic.name(),
              topic.partitions().size(),
              replicas(topic),
              policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT),
              millis < 0 || !policy.contains(TopicConfig.CLEANUP_POLICY_DELETE)
                  ? Optional.empty()
                  : Optional.of(Duration.ofMillis(millis))));
    }
    return topics;
  }

  /** The names of the stores' changelogs, which Streams creates. */
  private List<String> changelogs() {
    return Stream.of(Stage.transfer, Stage.realize, Stage.select, Stage.assemble)
        .map(stage -> cluster.group(stage) + "-" + Topologies.store(stage) + "-changelog")
        .toList();
  }

  /** The entries of all the stores, by their changelogs. None is left when all work is done. */
  public long storedEntries() {
    Set<String> keys = new HashSet<>();
    try (var consumer = cluster.consumer()) {
      consumer.assign(cluster.partitions(admin, present(changelogs())));
      cluster.drain(
          consumer,
          records -> {
            for (var record : records) {
              String key = record.topic() + " " + new String(record.key(), StandardCharsets.UTF_8);
              if (record.value() == null) {
                keys.remove(key);
              } else {
                keys.add(key);
              }
            }
          });
    }
    return keys.size();
  }

  private List<String> present(List<String> names) {
    Set<String> all = cluster.await(admin.listTopics().names());
    return names.stream().filter(all::contains).toList();
  }

  private List<TopicDescription> describe(List<String> names) {
    var described = cluster.await(admin.describeTopics(names).allTopicNames());
    return names.stream().map(name -> Objects.requireNonNull(described.get(name))).toList();
  }

  private static int replicas(TopicDescription topic) {
    return topic.partitions().get(0).replicas().size();
  }

  private Config config(String topic) {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return Objects.requireNonNull(
        cluster.await(admin.describeConfigs(List.of(resource)).all()).get(resource));
  }

  /**
   * Drops all unfinished work. A topic is emptied by deleting it, which frees its files, and is
   * created again with the same settings. Packs stay.
   *
   * @throws ClusterException if an instance is running, before anything is changed
   */
  public void reset(Reset mode) {
    cluster.require(Topic.DOCUMENTS);
    for (Stage stage : ServiceSettings.ALL_STAGES) {
      if (!members(stage).isEmpty()) {
        throw new ClusterException(
            "an instance still runs " + stage + "; stop every instance first", null);
      }
    }
    List<String> emptied =
        present(
            Stream.of(Topic.values())
                .filter(topic -> mode == Reset.ERASE ? topic != Topic.RULES : topic.isInternal())
                .map(cluster::name)
                .toList());
    List<NewTopic> copies = describe(emptied).stream().map(this::copy).toList();
    cluster.await(admin.deleteTopics(present(changelogs())).all());
    // Kafka drops the groups' offsets in a topic with the topic.
    cluster.await(admin.deleteTopics(emptied).all());
    cluster.create(admin, copies);
    if (mode != Reset.ERASE) {
      moveSplit(mode == Reset.EARLIEST ? OffsetSpec.earliest() : OffsetSpec.latest());
    }
  }

  private NewTopic copy(TopicDescription topic) {
    return new NewTopic(topic.name(), topic.partitions().size(), (short) replicas(topic))
        .configs(
            config(topic.name()).entries().stream()
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value)));
  }

  private void moveSplit(OffsetSpec to) {
    var partitions = cluster.partitions(admin, List.of(cluster.name(Topic.DOCUMENTS)));
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    cluster
        .offsets(admin, partitions, to)
        .forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
    cluster.await(admin.alterConsumerGroupOffsets(cluster.group(Stage.split), offsets).all());
  }

  @Override
  public void close() {
    admin.close();
  }
}
