package dev.wataru.topology;

import dev.wataru.schemas.DeadLetter;
import dev.wataru.schemas.IndexedAnswer;
import dev.wataru.schemas.Selection;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.StageOutput;
import dev.wataru.schemas.Trace;
import dev.wataru.topology.Channels.Channel;
import dev.wataru.topology.stages.Batch;
import dev.wataru.topology.stages.Limits;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * A stage between topics. It decodes its own input, so that a record that cannot be decoded becomes
 * a dead letter in the same transaction, and the records behind it go on.
 */
abstract class StageProcessor<T> extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
  final Stage stage;
  final Channels channels;
  final Meters meters;
  private final Watchdog watchdog;
  private @Nullable Parts parts;

  /** What the processors of an instance share. */
  record Shared(Channels channels, Meters meters, Watchdog watchdog, double reviewBelow) {}

  StageProcessor(Stage stage, Shared shared) {
    this.stage = stage;
    this.channels = shared.channels;
    this.meters = shared.meters;
    this.watchdog = shared.watchdog;
  }

  /** The task's store, for a stage that has one. */
  final Parts parts() {
    if (parts == null) {
      parts = new Parts(context().getStateStore(Topologies.store(stage)), meters.entries(stage));
    }
    return parts;
  }

  @Override
  public final void close() {
    Pacing.closed(context());
    if (parts != null) {
      parts.close();
      parts = null;
    }
  }

  /**
   * The value of a record.
   *
   * @throws SerializationException if the record is to blame
   */
  abstract T decode(Record<byte[], byte[]> record);

  abstract void handle(T value, Record<byte[], byte[]> record);

  @Override
  public final void process(Record<byte[], byte[]> record) {
    RecordMetadata place = place();
    watchdog.began(stage, new TopicPartition(place.topic(), place.partition()), place.offset());
    Pacing.worked(context());
    T value;
    try {
      value = decode(record);
    } catch (SerializationException e) {
      bury(record, String.valueOf(e.getMessage()));
      return;
    }
    handle(value, record);
  }

  private void bury(Record<byte[], byte[]> record, String reason) {
    byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
    int kept = Math.min(value.length, Limits.RECORD_BYTES / 2);
    RecordMetadata place = place();
    boolean fits = headersFit(record);
    var letter =
        new DeadLetter(
            place.topic(),
            place.partition(),
            place.offset(),
            stage,
            Limits.brief(reason),
            ByteBuffer.wrap(value, 0, kept),
            kept < value.length || !fits);
    meters.deadLetters(stage).increment();
    send(
        channels.deadLetters.topic(),
        fits ? record.key() : null,
        channels.deadLetters.encode(letter),
        fits ? record.headers() : new RecordHeaders());
  }

  static boolean headersFit(Record<byte[], byte[]> record) {
    long size = record.key() == null ? 0 : record.key().length;
    for (Header header : record.headers()) {
      size += 2 + header.key().getBytes(StandardCharsets.UTF_8).length;
      size += header.value() == null ? 0 : header.value().length;
    }
    return size <= Limits.HEADER_BYTES;
  }

  /** A sentence that names an engine, as all that the stages write do. */
  static Sentence checked(Sentence sentence) {
    if (sentence.getEngines().isEmpty()) {
      throw new SerializationException("the sentence names no engine");
    }
    return sentence;
  }

  final RecordMetadata place() {
    return context().recordMetadata().orElseThrow();
  }

  static String key(Record<byte[], byte[]> record) {
    return record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
  }

  /** Spreads a document's sentences over the partitions, and keeps each one's records together. */
  static String key(Sentence sentence) {
    return sentence.getDocument() + "/" + sentence.getIndex();
  }

  /** Hands an answer to assembly, and its trace to whoever asked for one. */
  final void answer(String document, Trace trace, boolean explain) {
    if (explain) {
      send(channels.traces, trace.getId(), trace);
    }
    var answer = new IndexedAnswer(trace.getIndex(), trace.getAnswer());
    send(channels.selections, document, new Selection(answer));
  }

  final void send(Channel<StageOutput> channel, Batch batch) {
    batch.records().forEach(output -> send(channel, key(batch.sentence()), output));
  }

  final <V extends SpecificRecord> void send(Channel<V> channel, String key, V value) {
    send(
        channel.topic(),
        key.getBytes(StandardCharsets.UTF_8),
        channel.encode(value),
        new RecordHeaders());
  }

  final void send(String topic, byte @Nullable [] key, byte[] value, Headers headers) {
    long now = System.currentTimeMillis();
    context().forward(new Record<>(key, value, now, headers), sink(stage, topic));
  }

  /** The name of the node through which a stage writes to a topic. */
  static String sink(Stage stage, String topic) {
    return stage + "-to-" + topic;
  }
}
