package dev.wataru.topology;

import dev.wataru.topology.stages.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Where Wataru's topics are: a Kafka cluster, and the prefix of their names. */
public record Cluster(String bootstrapServers, String prefix) {
  public static final String DEFAULT_PREFIX = "wataru.";

  private static final int ADMIN_TIMEOUT_MILLIS = 20_000;

  public Cluster {
    if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
      throw new ClusterException(
          "a prefix is at most 100 letters, digits, dots, hyphens and underscores", null);
    }
  }

  public String name(Topic topic) {
    return prefix + topic.label();
  }

  /** Creates those of the topics that are missing. */
  public void create(Collection<Topic> topics, int partitions) {
    try (Admin admin = admin()) {
      Set<String> present = await(admin.listTopics().names());
      List<NewTopic> missing =
          topics.stream()
              .filter(topic -> !present.contains(name(topic)))
              .map(topic -> topic.describe(name(topic), partitions))
              .toList();
      for (KafkaFuture<Void> created : admin.createTopics(missing).values().values()) {
        try {
          await(created);
        } catch (ClusterException e) {
          // Another instance may be starting too.
          if (!(e.getCause() instanceof TopicExistsException)) {
            throw e;
          }
        }
      }
    }
  }

  /** Fails if the cluster does not answer, or lacks a topic. */
  public void require(Topic topic) {
    try (Admin admin = admin()) {
      await(admin.describeTopics(List.of(name(topic))).allTopicNames());
    }
  }

  /** The settings that every client has. */
  Map<String, Object> settings() {
    Map<String, Object> settings = new HashMap<>();
    settings.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
    settings.put(CommonClientConfigs.RETRY_BACKOFF_MS_CONFIG, 20);
    return settings;
  }

  Admin admin() {
    Map<String, Object> settings = settings();
    settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, ADMIN_TIMEOUT_MILLIS);
    settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, ADMIN_TIMEOUT_MILLIS);
    try {
      return Admin.create(settings);
    } catch (KafkaException e) {
      throw failure(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /** An idempotent producer, which keeps the order of each partition. */
  public KafkaProducer<byte[], byte[]> producer() {
    Map<String, Object> settings = settings();
    settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Limits.RECORD_BYTES);
    settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
    settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** A consumer of committed records, in no group, assigned every partition of some topics. */
  public KafkaConsumer<byte[], byte[]> consumer(Topic... topics) {
    Map<String, Object> settings = settings();
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    // Closing waits for the fetch that is under way.
    settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
    var consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    List<TopicPartition> partitions = new ArrayList<>();
    for (Topic topic : topics) {
      var found = consumer.partitionsFor(name(topic));
      if (found.isEmpty()) {
        consumer.close();
        throw failure(new UnknownTopicOrPartitionException());
      }
      found.forEach(info -> partitions.add(new TopicPartition(info.topic(), info.partition())));
    }
    consumer.assign(partitions);
    return consumer;
  }

  /** The result of a request, or its failure in the user's terms. */
  <T> T await(Future<T> request) {
    try {
      return request.get();
    } catch (ExecutionException e) {
      throw failure(Objects.requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure(e);
    }
  }

  private ClusterException failure(Throwable cause) {
    String what = ": " + cause.getMessage();
    if (cause instanceof org.apache.kafka.common.errors.TimeoutException) {
      what = " does not answer";
    } else if (cause instanceof UnknownTopicOrPartitionException) {
      what = " lacks the topics " + prefix + "*; start `wataru serve`, or check --prefix";
    }
    return new ClusterException("the Kafka cluster at " + bootstrapServers + what, cause);
  }
}
