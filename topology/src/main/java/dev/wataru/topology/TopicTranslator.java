package dev.wataru.topology;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.Trace;
import dev.wataru.schemas.Translation;
import dev.wataru.topology.stages.Split;
import dev.wataru.topology.stages.Translator;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Sends documents to a service and awaits their translations. */
public final class TopicTranslator implements Translator, AutoCloseable {
  /**
   * Each stage works off its backlog before the next gets much, so results flow only if the backlog
   * is short. About as many documents are kept under way as were answered in this long.
   */
  private static final Duration BACKLOG = Duration.ofSeconds(10);

  private static final int FEWEST_OPEN = 4;
  private static final int MOST_OPEN = 256;
  private static final Duration POLL = Duration.ofMillis(100);

  private final Channels channels;
  private final Duration patience;
  private final Future<? extends RuntimeException> failure;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Deque<Long> answerTimes = new ArrayDeque<>();

  /** A document under way. */
  private static final class Pending {
    final Document document;
    final Map<Integer, Trace> traces = new TreeMap<>();
    @Nullable Future<?> sent;
    @Nullable Translation translation;

    Pending(Document document) {
      this.document = document;
    }

    @Nullable Result result() {
      if (translation == null
          || (document.getExplain() && traces.size() < translation.getSentences().size())) {
        return null;
      }
      return new Result(translation, List.copyOf(traces.values()));
    }
  }

  /**
   * Connects to a service's topics.
   *
   * @param patience how long to wait while no answer at all comes
   * @param failure ends the wait early, by being thrown, if it completes
   */
  public TopicTranslator(
      Channels channels, Duration patience, Future<? extends RuntimeException> failure) {
    this.channels = channels;
    this.patience = patience;
    this.failure = failure;
    this.consumer =
        channels.cluster().consumer(Topic.TRANSLATIONS, Topic.TRACES, Topic.DEAD_LETTERS);
    consumer.seekToEnd(List.of());
    consumer.assignment().forEach(consumer::position);
    this.producer = channels.cluster().producer();
  }

  /** Each document is sent with a fresh id, which is also its key. */
  @Override
  public void translate(List<Document> documents, Consumer<Result> results) {
    String run = UUID.randomUUID() + "-";
    Map<String, Pending> pending = new LinkedHashMap<>();
    int sent = 0;
    int open = 0;
    long deadline = System.nanoTime() + patience.toNanos();
    while (sent < documents.size() || !pending.isEmpty()) {
      for (; sent < documents.size() && open < window(); sent++) {
        Pending next = send(run + sent, documents.get(sent));
        pending.put(run + sent, next);
        open += next.translation == null ? 1 : 0;
      }
      int answered = receive(pending);
      open -= answered;
      if (answered > 0) {
        deadline = System.nanoTime() + patience.toNanos();
      }
      for (Iterator<Pending> oldest = pending.values().iterator(); oldest.hasNext(); ) {
        Result result = oldest.next().result();
        if (result == null) {
          break;
        }
        oldest.remove();
        results.accept(result);
      }
      check(pending.values(), deadline);
    }
  }

  private int window() {
    while (!answerTimes.isEmpty()
        && System.nanoTime() - answerTimes.element() > BACKLOG.toNanos()) {
      answerTimes.remove();
    }
    return Math.min(MOST_OPEN, FEWEST_OPEN + answerTimes.size());
  }

  private Pending send(String id, Document document) {
    var pending = new Pending(document);
    pending.translation = Split.refuseIfTooLarge(id, document).orElse(null);
    if (pending.translation == null) {
      byte[] value = channels.documents.encode(Document.newBuilder(document).setId(id).build());
      pending.sent =
          producer.send(
              new ProducerRecord<>(
                  channels.documents.topic(), id.getBytes(StandardCharsets.UTF_8), value));
    }
    return pending;
  }

  /** Takes in what has come, and says how many documents that answers. */
  private int receive(Map<String, Pending> pending) {
    int answered = 0;
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
      Pending own =
          record.key() == null
              ? null
              : pending.get(new String(record.key(), StandardCharsets.UTF_8));
      if (own == null) {
        continue;
      }
      if (record.topic().equals(channels.translations.topic())) {
        own.translation = channels.translations.decode(record.value());
        answered++;
        answerTimes.add(System.nanoTime());
      } else if (record.topic().equals(channels.traces.topic())) {
        Trace trace = channels.traces.decode(record.value());
        own.traces.put(trace.getIndex(), trace);
      } else {
        throw new ClusterException(
            "the service cannot read our documents, which are now in "
                + record.topic()
                + "; check that it uses the same --schema-registry",
            null);
      }
    }
    return answered;
  }

  private void check(Collection<Pending> pending, long deadline) {
    if (failure.isDone()) {
      throw channels.cluster().await(failure);
    }
    for (Pending document : pending) {
      if (document.sent != null && document.sent.isDone()) {
        channels.cluster().await(document.sent);
      }
    }
    if (!pending.isEmpty() && System.nanoTime() - deadline > 0) {
      throw new ClusterException(
          "no translation has come for "
              + patience.toSeconds()
              + " s; is `wataru serve` running with all its stages?",
          null);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    consumer.close();
  }
}
