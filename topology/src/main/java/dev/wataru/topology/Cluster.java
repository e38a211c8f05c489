package dev.wataru.topology;

import dev.wataru.schemas.Stage;
import dev.wataru.topology.stages.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Where Wataru's topics are: a Kafka cluster, how to reach it, and the prefix of their names. */
public record Cluster(String bootstrapServers, String prefix, KafkaProperties properties) {
  public static final String DEFAULT_PREFIX = "wataru.";

  private static final int ADMIN_TIMEOUT_MILLIS = 20_000;
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  public Cluster {
    if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
      throw new ClusterException(
          "a prefix is at most 100 letters, digits, dots, hyphens and underscores", null);
    }
  }

  /** A cluster that takes Wataru's own Kafka properties. */
  public Cluster(String bootstrapServers, String prefix) {
    this(bootstrapServers, prefix, Map.of());
  }

  /** A cluster with Kafka properties for every client, such as those of TLS and SASL. */
  public Cluster(String bootstrapServers, String prefix, Map<String, String> properties) {
    this(bootstrapServers, prefix, new KafkaProperties(properties));
  }

  /** The consumer group of a stage, which is also the id of its Streams application. */
  String group(Stage stage) {
    return prefix + stage;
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
              .map(topic -> topic.describe(name(topic), partitions, properties))
              .toList();
      create(admin, missing);
    }
  }

  /** Creates topics, and waits for a broker to learn of them from the controller. */
  void create(Admin admin, List<NewTopic> topics) {
    CreateTopicsResult result = admin.createTopics(topics);
    Set<Uuid> unseen = new HashSet<>();
    for (NewTopic topic : topics) {
      try {
        unseen.add(await(result.topicId(topic.name())));
      } catch (ClusterException e) {
        // Another instance may be starting too.
        if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!unseen.isEmpty() && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
      await(admin.listTopics().listings()).forEach(listing -> unseen.remove(listing.topicId()));
    }
  }

  /** Fails if the cluster does not answer, or lacks a topic. */
  public void require(Topic topic) {
    try (Admin admin = admin()) {
      await(admin.describeTopics(List.of(name(topic))).allTopicNames());
    }
  }

  boolean answers(Admin admin, Duration patience) {
    try {
      var options = new DescribeClusterOptions().timeoutMs((int) patience.toMillis());
      await(admin.describeCluster(options).clusterId());
      return true;
    } catch (ClusterException e) {
      return false;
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
      return Admin.create(properties.overClient("admin", settings));
    } catch (KafkaException e) {
      throw failure(e);
    }
  }

  /** An idempotent producer, which keeps the order of each partition. */
  public KafkaProducer<byte[], byte[]> producer() {
    return producer(Map.of());
  }

  KafkaProducer<byte[], byte[]> producer(Map<String, Object> extra) {
    Map<String, Object> settings = settings();
    settings.putAll(extra);
    settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Limits.RECORD_BYTES);
    settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
    settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    properties.overClient("producer", settings);
    try {
      return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    } catch (KafkaException e) {
      throw failure(e);
    }
  }

  /** A consumer of committed records, in no group, assigned every partition of some topics. */
  public KafkaConsumer<byte[], byte[]> consumer(Topic... topics) {
    return consumer(Map.of(), topics);
  }

  KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> extra, Topic... topics) {
    Map<String, Object> settings = settings();
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    // Closing waits for the fetch that is under way.
    settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
    properties.overClient("consumer", settings).putAll(extra);
    KafkaConsumer<byte[], byte[]> consumer;
    try {
      consumer =
          new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    } catch (KafkaException e) {
      throw failure(e);
    }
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

  /** Reads, batch by batch, up to what is now the end of a consumer's partitions. */
  public void drain(
      KafkaConsumer<byte[], byte[]> consumer,
      Consumer<List<ConsumerRecord<byte[], byte[]>>> batches) {
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (ends.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      ConsumerRecords<byte[], byte[]> polled = consumer.poll(POLL);
      List<ConsumerRecord<byte[], byte[]>> batch = new ArrayList<>();
      ends.forEach(
          (partition, end) ->
              polled.records(partition).stream()
                  .filter(record -> record.offset() < end)
                  .forEach(batch::add));
      if (!batch.isEmpty()) {
        batches.accept(batch);
        deadline = System.nanoTime() + PATIENCE.toNanos();
      } else if (System.nanoTime() - deadline > 0) {
        throw new ClusterException("the partitions " + ends.keySet() + " cannot be read", null);
      }
    }
  }

  /** The values in the last so many offsets of each partition of a topic, oldest first. */
  public List<byte[]> tail(Topic topic, int offsets) {
    List<byte[]> values = new ArrayList<>();
    try (var consumer = consumer(topic)) {
      Map<TopicPartition, Long> starts = consumer.beginningOffsets(consumer.assignment());
      consumer
          .endOffsets(consumer.assignment())
          .forEach(
              (partition, end) ->
                  consumer.seek(
                      partition, Math.max(starts.getOrDefault(partition, 0L), end - offsets)));
      drain(consumer, records -> records.forEach(record -> values.add(record.value())));
    }
    return values;
  }

  List<TopicPartition> partitions(Admin admin, Collection<String> topics) {
    return await(admin.describeTopics(topics).allTopicNames()).values().stream()
        .flatMap(
            topic ->
                topic.partitions().stream()
                    .map(info -> new TopicPartition(topic.name(), info.partition())))
        .toList();
  }

  Map<TopicPartition, Long> offsets(
      Admin admin, List<TopicPartition> partitions, OffsetSpec which) {
    var request =
        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
    return await(admin.listOffsets(request).all()).entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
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

  ClusterException failure(Throwable cause) {
    String what =
        Faults.chain(cause).stream()
            .map(link -> ": " + link.getMessage())
            .distinct()
            .collect(Collectors.joining());
    if (Faults.chain(cause).stream()
        .flatMap(link -> Stream.of(link.getStackTrace()))
        .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
      // Kafka's own message quotes the word where it stopped, which may be the password.
      return new ClusterException(
          "sasl.jaas.config is malformed; its form is: MODULE required username=\"USER\" password=\"PASSWORD\";",
          null);
    }
    if (cause instanceof org.apache.kafka.common.errors.TimeoutException) {
      what = " does not answer; check the address, and the Kafka property security.protocol";
    } else if (cause instanceof UnknownTopicOrPartitionException) {
      what = " lacks the topics " + prefix + "*; start `wataru serve`, or check --prefix";
    }
    return new ClusterException("the Kafka cluster at " + bootstrapServers + what, cause);
  }
}
