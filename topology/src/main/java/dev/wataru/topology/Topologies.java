package dev.wataru.topology;

import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.StageOutput;
import dev.wataru.topology.Channels.Channel;
import dev.wataru.topology.stages.Batch;
import dev.wataru.topology.stages.Limits;
import dev.wataru.topology.stages.Select;
import dev.wataru.topology.stages.Split;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;

/**
 * The stages and the topics between them.
 *
 * <pre>
 * documents → split → sentences → parse → parses → transfer → hypotheses → realize
 *           → realizations → select → selections → assemble → translations
 * </pre>
 *
 * Split also writes each document's outline to {@code selections}, and select writes a sentence
 * back to {@code sentences} for the next engine. Assemble copies doubtful answers to {@code
 * review}.
 */
final class Topologies {
  /**
   * Finished work, and so users' text, leaves a changelog only when it is compacted. Short segments
   * bring that forward, and keep the log that a new instance has to read short.
   */
  private static final Map<String, String> CHANGELOG =
      Map.of(
          TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(Limits.RECORD_BYTES),
          TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(4 * Limits.RECORD_BYTES),
          TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG, String.valueOf(Duration.ofHours(1).toMillis()));

  private final StageProcessor.Shared shared;
  private final Channels channels;
  private final Split split;
  private final BiFunction<Stage, Batch, Batch> engines;

  Topologies(StageProcessor.Shared shared, Split split, BiFunction<Stage, Batch, Batch> engines) {
    this.shared = shared;
    this.channels = shared.channels();
    this.split = split;
    this.engines = engines;
  }

  /** The name of a stage's store. */
  static String store(Stage stage) {
    return stage + (stage == Stage.assemble ? "-parts" : "-candidates");
  }

  Topology of(Collection<Stage> stages) {
    var topology = new Topology();
    stages.forEach(stage -> add(topology, stage));
    return topology;
  }

  private void add(Topology topology, Stage stage) {
    Channels c = channels;
    List<String> answers = List.of(c.sentences.topic(), c.selections.topic(), c.traces.topic());
    switch (stage) {
      case split ->
          wire(topology, stage, c.documents, () -> new SplitProcessor(shared, split), answers);
      case parse -> wire(topology, stage, c.sentences, Parse::new, List.of(c.parses.topic()));
      case transfer -> rewrite(topology, stage, c.parses, c.hypotheses);
      case realize -> rewrite(topology, stage, c.hypotheses, c.realizations);
      case select -> {
        wire(topology, stage, c.realizations, Choose::new, answers);
        store(topology, stage, Stores.inMemoryKeyValueStore(store(stage)));
      }
      case assemble -> {
        List<String> outputs =
            List.of(
                c.translations.topic(),
                c.cluster().name(Topic.TRANSLATIONS_JSON),
                c.review.topic());
        wire(topology, stage, c.selections, () -> new AssembleProcessor(shared), outputs);
        store(topology, stage, Stores.persistentKeyValueStore(store(stage)));
      }
      case other -> throw new IllegalArgumentException("not a stage");
    }
  }

  private void rewrite(
      Topology topology, Stage stage, Channel<StageOutput> in, Channel<StageOutput> out) {
    wire(topology, stage, in, () -> new Rewrite(stage, in, out), List.of(out.topic()));
    store(topology, stage, Stores.inMemoryKeyValueStore(store(stage)));
  }

  private void wire(
      Topology topology,
      Stage stage,
      Channel<?> input,
      ProcessorSupplier<byte[], byte[], byte[], byte[]> processor,
      List<String> outputs) {
    topology.addSource(stage + "-source", input.topic());
    topology.addProcessor(stage.name(), processor, stage + "-source");
    Stream.concat(outputs.stream(), Stream.of(channels.deadLetters.topic()))
        .forEach(topic -> topology.addSink(StageProcessor.sink(stage, topic), topic, stage.name()));
  }

  private static void store(Topology topology, Stage stage, KeyValueBytesStoreSupplier store) {
    topology.addStateStore(
        Stores.keyValueStoreBuilder(store, Serdes.String(), Serdes.ByteArray())
            // What is put and taken between two commits then never reaches the changelog.
            .withCachingEnabled()
            .withLoggingEnabled(CHANGELOG),
        stage.name());
  }

  private final class Parse extends StageProcessor<Sentence> {
    Parse() {
      super(Stage.parse, shared);
    }

    @Override
    Sentence decode(Record<byte[], byte[]> record) {
      return checked(channels.sentences.decode(record.value()));
    }

    @Override
    void handle(Sentence sentence, Record<byte[], byte[]> record) {
      send(channels.parses, engines.apply(stage, Batch.of(sentence)));
    }
  }

  private final class Rewrite extends BatchProcessor {
    private final Channel<StageOutput> output;

    Rewrite(Stage stage, Channel<StageOutput> input, Channel<StageOutput> output) {
      super(stage, shared, input);
      this.output = output;
    }

    @Override
    void handle(Batch batch) {
      send(output, engines.apply(stage, batch));
    }
  }

  private final class Choose extends BatchProcessor {
    Choose() {
      super(Stage.select, shared, Topologies.this.channels.realizations);
    }

    @Override
    void handle(Batch batch) {
      Sentence sentence = batch.sentence();
      Select.Outcome outcome = meters.work(stage).record(() -> Select.select(batch));
      if (outcome instanceof Select.Answered answered) {
        answer(sentence.getDocument(), answered.trace(), sentence.getExplain());
      } else {
        send(channels.sentences, key(sentence), ((Select.Again) outcome).sentence());
      }
    }
  }
}
