package dev.wataru.client;

import dev.wataru.schemas.DeadLetter;
import dev.wataru.schemas.Translation;
import dev.wataru.serdes.AvroSerde;
import dev.wataru.serdes.SchemaRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Follows a service's output from now on, and completes the future that each key stands for. */
final class Replies implements AutoCloseable {
  private static final Duration POLL = Duration.ofSeconds(1);

  private final String translationsTopic;
  private final String deadLettersTopic;
  private final AvroSerde<Translation> translations;
  private final AvroSerde<DeadLetter> deadLetters;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Thread thread = new Thread(this::follow, "wataru-client");
  private final Map<String, CompletableFuture<Translation>> open = new ConcurrentHashMap<>();

  /** Why no more replies will come. */
  private volatile @Nullable WataruException end;

  Replies(Map<String, Object> kafka, String prefix, SchemaRegistry registry) {
    translationsTopic = prefix + "translations";
    deadLettersTopic = prefix + "dead-letters";
    translations = new AvroSerde<>(Translation.class, registry);
    deadLetters = new AvroSerde<>(DeadLetter.class, registry);
    Map<String, Object> properties = new HashMap<>(kafka);
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    // A partition that is added later is read from its start.
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    try {
      assign();
      consumer.seekToEnd(List.of());
      consumer.assignment().forEach(consumer::position);
    } catch (RuntimeException e) {
      consumer.close();
      throw e;
    }
    thread.setDaemon(true);
    thread.start();
  }

  /** The reply that will come under a key. */
  CompletableFuture<Translation> expect(String key) {
    var reply = new CompletableFuture<Translation>();
    open.put(key, reply);
    reply.whenComplete((translation, failure) -> open.remove(key));
    WataruException ended = end;
    if (ended != null) {
      reply.completeExceptionally(ended);
    }
    return reply;
  }

  void fail(String key, WataruException failure) {
    settle(key, reply -> reply.completeExceptionally(failure));
  }

  /** On another thread, as a caller's continuation may block, even on a further translation. */
  private void settle(String key, Consumer<CompletableFuture<Translation>> outcome) {
    CompletableFuture<Translation> reply = open.remove(key);
    if (reply != null) {
      reply.defaultExecutor().execute(() -> outcome.accept(reply));
    }
  }

  private void assign() {
    Set<TopicPartition> partitions = new HashSet<>(consumer.assignment());
    for (String topic : List.of(translationsTopic, deadLettersTopic)) {
      List<PartitionInfo> found = consumer.partitionsFor(topic);
      if (found.isEmpty()) {
        throw new WataruException(
            "there is no topic " + topic + "; start `wataru serve`, or check the prefix", null);
      }
      found.forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
    }
    if (!partitions.equals(consumer.assignment())) {
      consumer.assign(partitions);
    }
  }

  private void follow() {
    try (consumer) {
      while (end == null) {
        try {
          consumer.poll(POLL).forEach(this::receive);
          assign();
        } catch (org.apache.kafka.common.errors.RetriableException outage) {
          // The next round tries again, and each reply has a time-out of its own.
        }
      }
    } catch (RuntimeException e) {
      stop(new WataruException("cannot read " + translationsTopic + ": " + e.getMessage(), e));
    }
  }

  private void receive(ConsumerRecord<byte[], byte[]> record) {
    String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
    if (!open.containsKey(key)) {
      return;
    }
    boolean dead = record.topic().equals(deadLettersTopic);
    try {
      if (dead) {
        fail(
            key,
            new WataruException(
                "the document is in "
                    + deadLettersTopic
                    + ": "
                    + deadLetters.decode(record.value()).getReason(),
                null));
      } else {
        Translation translation = translations.decode(record.value());
        settle(key, reply -> reply.complete(translation));
      }
    } catch (RuntimeException e) {
      fail(
          key,
          new WataruException(
              "cannot decode the reply in "
                  + record.topic()
                  + "; does the service use the same schema registry? "
                  + e.getMessage(),
              e));
    }
  }

  private synchronized void stop(WataruException why) {
    if (end == null) {
      end = why;
      open.keySet().forEach(key -> fail(key, why));
    }
  }

  @Override
  public void close() {
    stop(new WataruException("the client is closed", null));
    consumer.wakeup();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
