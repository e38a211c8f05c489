package dev.wataru.topology;

import dev.wataru.schemas.Answer;
import dev.wataru.schemas.IndexedAnswer;
import dev.wataru.schemas.Outline;
import dev.wataru.schemas.Review;
import dev.wataru.schemas.Selection;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Translation;
import dev.wataru.serdes.PlainJson;
import dev.wataru.topology.stages.Assemble;
import dev.wataru.topology.stages.Split;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Holds a document's outline and answers, which come in any order, until all are there. Each is an
 * entry of its own, so the work for an answer does not grow with its document.
 */
final class AssembleProcessor extends StageProcessor<Selection> {
  /** A header of the outline: the timestamp of its document, in eight bytes. */
  static final String PRODUCED = "produced";

  private static final String OUTLINE = "outline";

  /**
   * How many answers are still to come, less the unknown total until the outline has come, and then
   * the time from {@link #PRODUCED}.
   */
  private static final String MISSING = "missing";

  private final double reviewBelow;

  AssembleProcessor(Shared shared) {
    super(Stage.assemble, shared);
    reviewBelow = shared.reviewBelow();
  }

  @Override
  Selection decode(Record<byte[], byte[]> record) {
    Selection selection = channels.selections.decode(record.value());
    if (selection.getItem() instanceof Outline outline
        && (outline.getGaps().isEmpty()
            || outline.getInsets().stream().anyMatch(inset -> inset.getGaps().isEmpty()))) {
      throw new SerializationException("the outline has no gaps");
    }
    return selection;
  }

  @Override
  void handle(Selection selection, Record<byte[], byte[]> record) {
    meters.work(stage).record(() -> add(selection, record));
  }

  private void add(Selection selection, Record<byte[], byte[]> record) {
    Parts store = parts();
    String prefix = key(record) + "/";
    String part = OUTLINE;
    int change = -1;
    if (selection.getItem() instanceof IndexedAnswer answer) {
      part = String.valueOf(answer.getIndex());
    } else {
      change = Assemble.expected((Outline) selection.getItem());
    }
    if (!store.put(prefix + part, record.value())) {
      return;
    }
    byte[] before = store.get(prefix + MISSING);
    int missing = (before == null ? 0 : ByteBuffer.wrap(before).getInt()) + change;
    long produced = before == null ? 0 : ByteBuffer.wrap(before).getLong(Integer.BYTES);
    Header stamp = record.headers().lastHeader(PRODUCED);
    if (stamp != null && stamp.value() != null && stamp.value().length == Long.BYTES) {
      produced = ByteBuffer.wrap(stamp.value()).getLong();
    }
    if (missing != 0) {
      store.put(
          prefix + MISSING,
          ByteBuffer.allocate(Integer.BYTES + Long.BYTES)
              .putInt(missing)
              .putLong(produced)
              .array());
      return;
    }
    store.take(prefix + MISSING);
    var outline = (Outline) channels.selections.decode(store.take(prefix + OUTLINE)).getItem();
    List<Answer> answers = new ArrayList<>();
    for (int index = 0; index < Assemble.expected(outline); index++) {
      byte[] stored = store.take(prefix + index);
      answers.add(
          stored == null
              ? Split.untried("", "the sentence's answer is missing from the topic")
              : ((IndexedAnswer) channels.selections.decode(stored).getItem()).getAnswer());
    }
    Translation translation = Assemble.assemble(outline, answers);
    deliver(outline, translation);
    for (Review review : Assemble.doubtful(translation, answers, reviewBelow)) {
      send(
          channels.review.topic(),
          bytes(outline.getKey()),
          channels.review.encode(review),
          new RecordHeaders());
    }
    meters.delivered(translation.getStatus(), answers);
    if (produced > 0) {
      meters
          .latency()
          .record(Duration.ofMillis(Math.max(0, System.currentTimeMillis() - produced)));
    }
  }

  private void deliver(Outline outline, Translation translation) {
    byte[] key = bytes(outline.getKey());
    Headers headers = new RecordHeaders();
    outline.getHeaders().forEach(header -> headers.add(header.getName(), bytes(header.getValue())));
    send(channels.translations.topic(), key, channels.translations.encode(translation), headers);
    if (outline.getJson()) {
      Assemble.shrink(translation, whole -> json(whole).length);
      send(channels.cluster().name(Topic.TRANSLATIONS_JSON), key, json(translation), headers);
    }
  }

  private static byte[] json(Translation translation) {
    return PlainJson.write(translation).toString().getBytes(StandardCharsets.UTF_8);
  }

  private static byte @Nullable [] bytes(@Nullable ByteBuffer buffer) {
    if (buffer == null) {
      return null;
    }
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }
}
