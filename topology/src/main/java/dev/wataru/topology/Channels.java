package dev.wataru.topology;

import dev.wataru.schemas.DeadLetter;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Review;
import dev.wataru.schemas.Selection;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.StageOutput;
import dev.wataru.schemas.Trace;
import dev.wataru.schemas.Translation;
import dev.wataru.serdes.AvroSerde;
import dev.wataru.serdes.SchemaRegistry;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** The Avro topics of one cluster, each with the type of its values. */
public final class Channels {
  public final Channel<Document> documents;
  public final Channel<Translation> translations;
  public final Channel<Trace> traces;
  public final Channel<Review> review;
  public final Channel<DeadLetter> deadLetters;
  final Channel<Sentence> sentences;
  final Channel<StageOutput> parses;
  final Channel<StageOutput> hypotheses;
  final Channel<StageOutput> realizations;
  final Channel<Selection> selections;
  private final Cluster cluster;
  private final SchemaRegistry registry;

  /** A topic and its serde. */
  public record Channel<T extends SpecificRecord>(String topic, AvroSerde<T> serde) {
    public byte[] encode(T value) {
      return serde.encode(topic, value);
    }

    public T decode(byte @Nullable [] value) {
      if (value == null) {
        throw new SerializationException("the record has no value");
      }
      return serde.decode(value);
    }
  }

  public Channels(Cluster cluster, SchemaRegistry registry) {
    this.cluster = cluster;
    this.registry = registry;
    documents = channel(Topic.DOCUMENTS, Document.class);
    translations = channel(Topic.TRANSLATIONS, Translation.class);
    traces = channel(Topic.TRACES, Trace.class);
    review = channel(Topic.REVIEW, Review.class);
    deadLetters = channel(Topic.DEAD_LETTERS, DeadLetter.class);
    sentences = channel(Topic.SENTENCES, Sentence.class);
    parses = channel(Topic.PARSES, StageOutput.class);
    hypotheses = channel(Topic.HYPOTHESES, StageOutput.class);
    realizations = channel(Topic.REALIZATIONS, StageOutput.class);
    selections = channel(Topic.SELECTIONS, Selection.class);
  }

  public Cluster cluster() {
    return cluster;
  }

  private <T extends SpecificRecord> Channel<T> channel(Topic topic, Class<T> type) {
    return new Channel<>(cluster.name(topic), new AvroSerde<>(type, registry));
  }

  /** Registers every schema, so that clients find them and a bad registry shows at once. */
  public void register() {
    Stream.of(
            documents,
            sentences,
            parses,
            hypotheses,
            realizations,
            selections,
            translations,
            traces,
            review,
            deadLetters)
        .forEach(channel -> channel.serde().register(channel.topic()));
  }
}
