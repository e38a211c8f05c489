package dev.wataru.topology;

import dev.wataru.schemas.DeadLetter;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;

/**
 * The dead letters of a cluster. A letter waits until it is replayed or skipped; the offsets of a
 * consumer group say how far that has gone.
 */
public final class DeadLetters {
  private final Channels channels;
  private final Cluster cluster;

  /** A dead letter, with the record that carries it and the original key and headers. */
  public record Entry(ConsumerRecord<byte[], byte[]> record, DeadLetter letter) {
    /** The value of the record that could not be decoded. */
    public byte[] value() {
      byte[] value = new byte[letter.getValue().remaining()];
      letter.getValue().duplicate().get(value);
      return value;
    }
  }

  public DeadLetters(Channels channels) {
    this.channels = channels;
    this.cluster = channels.cluster();
  }

  /** How many letters wait. Counting them needs no registry. */
  public static long count(Cluster cluster) {
    var count = new AtomicLong();
    try (var consumer = waiting(cluster)) {
      cluster.drain(consumer, records -> count.addAndGet(records.size()));
    }
    return count.get();
  }

  private static String group(Cluster cluster) {
    return cluster.prefix() + "replay";
  }

  private static KafkaConsumer<byte[], byte[]> waiting(Cluster cluster) {
    cluster.require(Topic.DEAD_LETTERS);
    return cluster.consumer(
        Map.of(
            ConsumerConfig.GROUP_ID_CONFIG,
            group(cluster),
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
            false),
        Topic.DEAD_LETTERS);
  }

  /** Gives each waiting letter, or all that the topic still holds, oldest first. */
  public void list(boolean all, Consumer<Entry> action) {
    try (var consumer = waiting(cluster)) {
      if (all) {
        consumer.seekToBeginning(List.of());
      }
      cluster.drain(consumer, records -> records.forEach(record -> action.accept(entry(record))));
    }
  }

  /** A record that someone else wrote to the topic is shown as a letter that cannot be replayed. */
  private Entry entry(ConsumerRecord<byte[], byte[]> record) {
    try {
      return new Entry(record, channels.deadLetters.decode(record.value()));
    } catch (SerializationException e) {
      return new Entry(
          record,
          new DeadLetter(
              record.topic(),
              record.partition(),
              record.offset(),
              dev.wataru.schemas.Stage.other,
              "not a dead letter: " + e.getMessage(),
              ByteBuffer.allocate(0),
              true));
    }
  }

  /** Whether a letter holds the whole of a record that one of this service's stages reads. */
  public boolean canReplay(DeadLetter letter) {
    return !letter.getTruncated()
        && ServiceSettings.ALL_STAGES.stream()
            .anyMatch(stage -> cluster.name(Topic.input(stage)).equals(letter.getTopic()));
  }

  /**
   * Takes the waiting letters off the list. Each is written back in the transaction that takes it
   * off, so none is replayed twice, even by a run that is killed or that meets another.
   *
   * @param replay whether to write those that {@link #canReplay} back to where they came from
   * @param done told of each letter once that is committed
   */
  public void settle(boolean replay, Consumer<DeadLetter> done) {
    try (var consumer = waiting(cluster);
        var producer =
            cluster.producer(Map.of(ProducerConfig.TRANSACTIONAL_ID_CONFIG, group(cluster)))) {
      producer.initTransactions();
      cluster.drain(
          consumer,
          records -> {
            List<Entry> entries = records.stream().map(this::entry).toList();
            Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>();
            producer.beginTransaction();
            for (Entry entry : entries) {
              if (replay && canReplay(entry.letter)) {
                producer.send(original(entry));
              }
              next.put(
                  new TopicPartition(entry.record.topic(), entry.record.partition()),
                  new OffsetAndMetadata(entry.record.offset() + 1));
            }
            producer.sendOffsetsToTransaction(next, consumer.groupMetadata());
            producer.commitTransaction();
            entries.forEach(entry -> done.accept(entry.letter));
          });
    } catch (KafkaException e) {
      throw cluster.failure(e);
    }
  }

  private static ProducerRecord<byte[], byte[]> original(Entry entry) {
    DeadLetter letter = entry.letter;
    return new ProducerRecord<>(
        letter.getTopic(),
        letter.getPartition(),
        entry.record.key(),
        entry.value(),
        entry.record.headers());
  }
}
