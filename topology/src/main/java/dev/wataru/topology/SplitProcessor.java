package dev.wataru.topology;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.HeaderRecord;
import dev.wataru.schemas.Outline;
import dev.wataru.schemas.Selection;
import dev.wataru.schemas.Stage;
import dev.wataru.serdes.AvroSerde;
import dev.wataru.topology.stages.Limits;
import dev.wataru.topology.stages.Split;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Reads documents as Avro, JSON or plain text, and writes their sentences and outlines. */
final class SplitProcessor extends StageProcessor<Document> {
  private final Split split;

  SplitProcessor(Shared shared, Split split) {
    super(Stage.split, shared);
    this.split = split;
  }

  @Override
  Document decode(Record<byte[], byte[]> record) {
    if (!headersFit(record)) {
      throw new SerializationException(
          "the key and headers are over the limit of " + Limits.HEADER_BYTES + " bytes");
    }
    byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
    return AvroSerde.isFramed(value)
        ? channels.documents.decode(value)
        : RawDocuments.read(value, record.headers());
  }

  @Override
  void handle(Document document, Record<byte[], byte[]> record) {
    meters.work(stage).record(() -> split(document, record));
  }

  private void split(Document document, Record<byte[], byte[]> record) {
    String place = place().partition() + "-" + place().offset();
    Split.Parts parts = split.split(place, document);
    Outline outline = parts.outline();
    outline.setKey(wrap(record.key()));
    List<HeaderRecord> headers = new ArrayList<>();
    record
        .headers()
        .forEach(header -> headers.add(new HeaderRecord(header.key(), wrap(header.value()))));
    outline.setHeaders(headers);
    outline.setJson(record.value() == null || !AvroSerde.isFramed(record.value()));
    byte[] produced = ByteBuffer.allocate(Long.BYTES).putLong(record.timestamp()).array();
    send(
        channels.selections.topic(),
        place.getBytes(StandardCharsets.UTF_8),
        channels.selections.encode(new Selection(outline)),
        new RecordHeaders().add(AssembleProcessor.PRODUCED, produced));
    parts.answered().forEach(trace -> answer(place, trace, document.getExplain()));
    parts.sentences().forEach(sentence -> send(channels.sentences, key(sentence), sentence));
  }

  private static @Nullable ByteBuffer wrap(byte @Nullable [] bytes) {
    return bytes == null ? null : ByteBuffer.wrap(bytes);
  }
}
