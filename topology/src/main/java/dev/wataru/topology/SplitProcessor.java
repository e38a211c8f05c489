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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Reads documents as Avro, JSON or plain text, and writes their sentences and outlines. */
final class SplitProcessor extends StageProcessor<Document> {
  private final Split split;

  SplitProcessor(Channels channels, Split split) {
    super(Stage.split, channels);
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
    send(channels.selections, place, new Selection(outline));
    parts.answered().forEach(trace -> answer(place, trace, document.getExplain()));
    parts.sentences().forEach(sentence -> send(channels.sentences, key(sentence), sentence));
  }

  private static @Nullable ByteBuffer wrap(byte @Nullable [] bytes) {
    return bytes == null ? null : ByteBuffer.wrap(bytes);
  }
}
