package dev.wataru.app.drill;

import dev.wataru.app.CommandException;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Translation;
import dev.wataru.topology.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A client that sends documents by id, and reads their translations as {@code read_committed}. */
final class Traffic implements AutoCloseable {
  private final Rig rig;
  private final Duration patience;
  private final KafkaProducer<byte[], byte[]> producer;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Set<String> open = new HashSet<>();
  private int sent;

  /** Gives up a wait when no answer at all has come for {@code patience}. */
  Traffic(Rig rig, Duration patience) {
    this.rig = rig;
    this.patience = patience;
    this.producer = rig.channels.cluster().producer();
    this.consumer = rig.channels.cluster().consumer(Topic.TRANSLATIONS);
  }

  void send(String id, byte[] value) {
    open.add(id);
    write(Topic.DOCUMENTS, id, value);
  }

  void send(String id, Document document) {
    send(id, rig.channels.documents.encode(document));
  }

  void write(Topic topic, String key, byte[] value) {
    producer.send(
        new ProducerRecord<>(
            rig.channels.cluster().name(topic), key.getBytes(StandardCharsets.UTF_8), value));
  }

  static String key(ConsumerRecord<byte[], byte[]> record) {
    return new String(record.key(), StandardCharsets.UTF_8);
  }

  /** Waits for an answer to every document sent, and says whether they all came. */
  boolean await() {
    return await(record -> {});
  }

  private boolean await(Consumer<ConsumerRecord<byte[], byte[]>> answers) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!open.isEmpty() && System.nanoTime() - deadline < 0) {
      rig.check();
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(200))) {
        open.remove(key(record));
        answers.accept(record);
        deadline = System.nanoTime() + patience.toNanos();
      }
    }
    return open.isEmpty();
  }

  /** Sends each text as a document, and gives the translations in the same order. */
  List<Translation> translate(List<String> texts) {
    return answers(texts.stream().map(Corpus::document).toList());
  }

  List<Translation> answers(List<Document> documents) {
    List<String> ids = new ArrayList<>();
    for (Document document : documents) {
      String id = "t" + sent++;
      ids.add(id);
      send(id, document);
    }
    Map<String, byte[]> answers = new HashMap<>();
    if (!await(record -> answers.put(key(record), record.value()))) {
      throw new CommandException("some documents were not answered; see " + rig.folder);
    }
    return ids.stream().map(id -> rig.channels.translations.decode(answers.get(id))).toList();
  }

  /** Waits until all that was written is in its topic. */
  void flush() {
    producer.flush();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    consumer.close();
  }
}
