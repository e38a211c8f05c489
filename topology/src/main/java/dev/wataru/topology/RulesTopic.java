package dev.wataru.topology;

import dev.wataru.packs.CompiledPack;
import dev.wataru.packs.Publisher;
import dev.wataru.packs.RecordSink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads and writes the rules topic without a running service, for the {@code pack} commands. */
public final class RulesTopic implements RecordSink, AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String CHUNK = "chunk/";
  private static final byte[] NONE = {};

  private final Cluster cluster;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Deque<Future<?>> unconfirmed = new ArrayDeque<>();

  /** Connects, and creates the topic if it is missing. */
  public RulesTopic(Cluster cluster) {
    cluster.create(List.of(Topic.RULES), 1);
    this.cluster = cluster;
    this.producer = cluster.producer();
  }

  /**
   * The latest value of each key. The chunks of layers are the bulk of the topic and are read only
   * by services, so they are given as empty.
   */
  public Map<String, byte[]> read() {
    Map<String, byte[]> records = new HashMap<>();
    try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(Topic.RULES)) {
      var partition = new TopicPartition(cluster.name(Topic.RULES), 0);
      long end = Objects.requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (consumer.position(partition) < end) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
          String key = new String(record.key(), StandardCharsets.UTF_8);
          records.compute(
              key,
              (same, old) ->
                  key.startsWith(CHUNK) && record.value() != null ? NONE : record.value());
          deadline = System.nanoTime() + PATIENCE.toNanos();
        }
        if (System.nanoTime() - deadline > 0) {
          throw new ClusterException("the topic " + partition.topic() + " cannot be read", null);
        }
      }
    }
    return records;
  }

  /**
   * Publishes a pack version and makes it the active one.
   *
   * @param makeDefault take its directions over from other packs
   */
  public void activate(CompiledPack pack, boolean makeDefault, Consumer<String> progress)
      throws IOException {
    var publisher = new Publisher(read()::get, this, java.time.Clock.systemUTC());
    publisher.publish(pack, false, progress);
    publisher.activate(pack.manifest(), makeDefault);
  }

  /** Writes a record. After one has failed, no more are taken. */
  @Override
  public void put(String key, byte @Nullable [] value) {
    while (!unconfirmed.isEmpty() && unconfirmed.element().isDone()) {
      cluster.await(unconfirmed.element());
      unconfirmed.remove();
    }
    unconfirmed.add(
        producer.send(
            new ProducerRecord<>(
                cluster.name(Topic.RULES), 0, key.getBytes(StandardCharsets.UTF_8), value)));
  }

  /** Waits until every record is written. */
  @Override
  public void close() {
    producer.close();
    unconfirmed.forEach(cluster::await);
  }
}
