package dev.wataru.topology;

import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.StageOutput;
import dev.wataru.topology.Channels.Channel;
import dev.wataru.topology.stages.Batch;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Gathers the candidates of a sentence up to its end marker. They were written in one transaction,
 * so the store holds them only for a moment.
 */
abstract class BatchProcessor extends StageProcessor<StageOutput> {
  private final Channel<StageOutput> input;

  BatchProcessor(Stage stage, Shared shared, Channel<StageOutput> input) {
    super(stage, shared);
    this.input = input;
  }

  abstract void handle(Batch batch);

  @Override
  final StageOutput decode(Record<byte[], byte[]> record) {
    StageOutput output = input.decode(record.value());
    if (output.getItem() instanceof Sentence sentence && checked(sentence).getReports().isEmpty()) {
      throw new SerializationException("the end marker has no report");
    }
    return output;
  }

  @Override
  final void handle(StageOutput output, Record<byte[], byte[]> record) {
    Parts store = parts();
    String prefix = key(record) + "/";
    if (!(output.getItem() instanceof Sentence sentence)) {
      store.put(prefix + output.getOrdinal(), record.value());
      return;
    }
    List<CandidateRecord> candidates = new ArrayList<>();
    while (candidates.size() < output.getOrdinal()) {
      byte[] stored = store.take(prefix + candidates.size());
      if (stored == null) {
        handle(Batch.incomplete(sentence, stage));
        return;
      }
      candidates.add((CandidateRecord) input.decode(stored).getItem());
    }
    handle(new Batch(sentence, candidates));
  }
}
