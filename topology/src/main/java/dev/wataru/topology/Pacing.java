package dev.wataru.topology;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Has a stream thread commit as soon as it runs out of input. Streams itself commits by the clock
 * alone, which is either slow for a lone sentence or costly for a backlog. Only the thread's
 * consumer can tell that the input has run out, so this supplies the clients.
 */
final class Pacing implements KafkaClientSupplier {
  /** The least time between two such commits, so that a steady trickle shares transactions. */
  private static final Duration SPACING = Duration.ofMillis(100);

  /** How soon a thread notices that a task's store is restored. */
  private static final Duration RESTORING = Duration.ofMillis(25);

  /** The task that last worked on this thread, until a commit is asked for. */
  private static final ThreadLocal<@Nullable ProcessingContext> WORKED = new ThreadLocal<>();

  /** Notes that a task has work to commit. One commit serves all the tasks of a thread. */
  static void worked(ProcessingContext task) {
    WORKED.set(task);
  }

  /** Forgets a task that is closing. */
  static void closed(ProcessingContext task) {
    if (task.equals(WORKED.get())) {
      WORKED.remove();
    }
  }

  private static final class PacedConsumer extends KafkaConsumer<byte[], byte[]> {
    private long nextCommit = System.nanoTime();

    PacedConsumer(Map<String, Object> config) {
      super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
      long wait = timeout.toNanos();
      if (WORKED.get() != null) {
        wait = Math.min(wait, Math.max(0, nextCommit - System.nanoTime()));
      } else if (!paused().isEmpty()) {
        wait = Math.min(wait, RESTORING.toNanos());
      }
      ConsumerRecords<byte[], byte[]> records = super.poll(Duration.ofNanos(wait));
      // A rebalance within the poll may have closed the task.
      ProcessingContext task = WORKED.get();
      if (task != null && records.isEmpty() && System.nanoTime() - nextCommit >= 0) {
        task.commit();
        WORKED.remove();
        nextCommit = System.nanoTime() + SPACING.toNanos();
      }
      return records;
    }
  }

  @Override
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
    return new PacedConsumer(config);
  }

  @Override
  public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
    return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  @Override
  public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
    return getRestoreConsumer(config);
  }

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }

  @Override
  public Admin getAdmin(Map<String, Object> config) {
    return Admin.create(config);
  }
}
