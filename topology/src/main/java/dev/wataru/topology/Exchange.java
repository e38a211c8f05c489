package dev.wataru.topology;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.Trace;
import dev.wataru.schemas.Translation;
import dev.wataru.topology.stages.Split;
import dev.wataru.topology.stages.Translator.Result;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;

/** Sends documents to a service, and hands each its translation and traces. Thread-safe. */
public final class Exchange implements AutoCloseable {
  private static final Duration POLL = Duration.ofSeconds(1);

  private final Channels channels;
  private final @Nullable Consumer<Translation> observer;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Map<String, Pending> open = new ConcurrentHashMap<>();
  private final Thread thread = new Thread(this::follow, "exchange");
  private volatile boolean closed;

  /** A document under way. Only the reading thread changes it. */
  private static final class Pending {
    final CompletableFuture<Result> result = new CompletableFuture<>();
    final Map<Integer, Trace> traces = new TreeMap<>();
    final boolean explain;
    @Nullable Translation translation;

    Pending(boolean explain) {
      this.explain = explain;
    }
  }

  /**
   * Connects to a service's topics.
   *
   * @param blocking how long sending may wait for the cluster
   * @param observer is shown every translation from now on, whoever asked for it
   */
  public Exchange(Channels channels, Duration blocking, @Nullable Consumer<Translation> observer) {
    this.channels = channels;
    this.observer = observer;
    Cluster cluster = channels.cluster();
    consumer =
        cluster.consumer(
            Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis()),
            Topic.TRANSLATIONS,
            Topic.TRACES,
            Topic.DEAD_LETTERS);
    consumer.seekToEnd(List.of());
    consumer.assignment().forEach(consumer::position);
    producer = cluster.producer(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, blocking.toMillis()));
    thread.setDaemon(true);
    thread.start();
  }

  /** Sends a document under a fresh id. */
  public CompletableFuture<Result> submit(Document document) {
    return submit(UUID.randomUUID().toString(), document);
  }

  /**
   * Sends a document under an id that no other has, which is also its key. The future is completed
   * on the reading thread, so what depends on it must not block. Cancelling it forgets the document
   * but does not take it back.
   */
  public CompletableFuture<Result> submit(String id, Document document) {
    Optional<Translation> refusal = Split.refuseIfTooLarge(id, document);
    if (refusal.isPresent()) {
      return CompletableFuture.completedFuture(new Result(refusal.get(), List.of()));
    }
    byte[] value = channels.documents.encode(Document.newBuilder(document).setId(id).build());
    var pending = new Pending(document.getExplain());
    open.put(id, pending);
    pending.result.whenComplete((result, failure) -> open.remove(id));
    producer.send(
        new ProducerRecord<>(
            channels.documents.topic(), id.getBytes(StandardCharsets.UTF_8), value),
        (place, failure) -> {
          if (failure != null) {
            pending.result.completeExceptionally(channels.cluster().failure(failure));
          }
        });
    return pending.result;
  }

  private void follow() {
    while (!closed) {
      try {
        consumer.poll(POLL).forEach(this::receive);
        assignNewPartitions();
      } catch (WakeupException closing) {
        break;
      } catch (RuntimeException e) {
        failAll(channels.cluster().failure(e));
        LockSupport.parkNanos(POLL.toNanos());
      }
    }
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  /** A partition that is added later is read from its start. */
  private void assignNewPartitions() {
    List<TopicPartition> all = new ArrayList<>();
    for (Topic topic : List.of(Topic.TRANSLATIONS, Topic.TRACES, Topic.DEAD_LETTERS)) {
      consumer
          .partitionsFor(channels.cluster().name(topic))
          .forEach(info -> all.add(new TopicPartition(info.topic(), info.partition())));
    }
    if (!consumer.assignment().containsAll(all)) {
      consumer.assign(all);
    }
  }

  private void receive(ConsumerRecord<byte[], byte[]> record) {
    Pending own =
        record.key() == null ? null : open.get(new String(record.key(), StandardCharsets.UTF_8));
    boolean translated = record.topic().equals(channels.translations.topic());
    try {
      if (translated && (own != null || observer != null)) {
        Translation translation = channels.translations.decode(record.value());
        if (observer != null) {
          observer.accept(translation);
        }
        if (own != null) {
          own.translation = translation;
        }
      } else if (own != null && record.topic().equals(channels.traces.topic())) {
        Trace trace = channels.traces.decode(record.value());
        own.traces.put(trace.getIndex(), trace);
      } else if (own != null) {
        throw new ClusterException(
            "the service cannot read our documents, which are now in "
                + record.topic()
                + "; check that it uses the same --schema-registry",
            null);
      }
    } catch (RuntimeException e) {
      // Another client's record that cannot be read is that client's concern.
      if (own != null) {
        own.result.completeExceptionally(e);
      }
    }
    if (own != null
        && own.translation != null
        && (!own.explain || own.traces.size() >= own.translation.getSentences().size())) {
      own.result.complete(new Result(own.translation, List.copyOf(own.traces.values())));
    }
  }

  private void failAll(ClusterException failure) {
    open.values().forEach(pending -> pending.result.completeExceptionally(failure));
  }

  @Override
  public void close() {
    closed = true;
    producer.close(Duration.ZERO);
    consumer.wakeup();
    failAll(new ClusterException("the service is stopping", null));
  }
}
