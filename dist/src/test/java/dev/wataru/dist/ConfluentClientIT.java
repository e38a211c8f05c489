package dev.wataru.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.app.embedded.EmbeddedRegistry;
import dev.wataru.schemas.Document;
import dev.wataru.serdes.AvroSerde;
import dev.wataru.serdes.RegistryClient;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.Topic;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.avro.registry.confluent.shaded.io.confluent.kafka.schemaregistry.avro.AvroSchema;
import org.apache.flink.avro.registry.confluent.shaded.io.confluent.kafka.schemaregistry.client.CachedSchemaRegistryClient;
import org.apache.flink.avro.shaded.org.apache.avro.generic.GenericDatumReader;
import org.apache.flink.avro.shaded.org.apache.avro.generic.GenericDatumWriter;
import org.apache.flink.avro.shaded.org.apache.avro.generic.GenericRecord;
import org.apache.flink.avro.shaded.org.apache.avro.generic.GenericRecordBuilder;
import org.apache.flink.avro.shaded.org.apache.avro.io.DecoderFactory;
import org.apache.flink.avro.shaded.org.apache.avro.io.EncoderFactory;
import org.apache.flink.formats.avro.registry.confluent.ConfluentSchemaRegistryCoder;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Confluent's registry client, which Maven Central has only inside Flink's jar. The framing and the
 * copy of Avro are Flink's, so none of the code that reads and writes here is ours.
 */
@ExtendWith(Deployment.Shared.class)
class ConfluentClientIT {
  /** What a client that knows only the required field would write with. */
  private static final AvroSchema SMALL =
      new AvroSchema(
          """
          {"type": "record", "name": "dev.wataru.schemas.Document", "fields": [{"name": "text", "type": "string"}]}""");

  private static ConfluentSchemaRegistryCoder coder(URI registry, String topic) {
    return new ConfluentSchemaRegistryCoder(
        topic + "-value", new CachedSchemaRegistryClient(registry.toString(), 10));
  }

  private static byte[] write(URI registry, String topic, String text) throws IOException {
    var out = new ByteArrayOutputStream();
    coder(registry, topic).writeSchema(SMALL.rawSchema(), out);
    new GenericDatumWriter<GenericRecord>(SMALL.rawSchema())
        .write(
            new GenericRecordBuilder(SMALL.rawSchema()).set("text", text).build(),
            EncoderFactory.get().directBinaryEncoder(out, null));
    return out.toByteArray();
  }

  private static GenericRecord read(URI registry, String topic, byte[] value) throws IOException {
    var in = new ByteArrayInputStream(value);
    return new GenericDatumReader<GenericRecord>(coder(registry, topic).readSchema(in))
        .read(null, DecoderFactory.get().binaryDecoder(in, null));
  }

  @Test
  void writesADocumentAndReadsItsTranslation(Deployment deployment) throws IOException {
    var cluster = new Cluster(deployment.broker, Cluster.DEFAULT_PREFIX);
    String documents = cluster.name(Topic.DOCUMENTS);
    byte[] key = "confluent".getBytes(StandardCharsets.UTF_8);
    try (var producer = cluster.producer();
        var consumer = cluster.consumer(Topic.TRANSLATIONS)) {
      // Under a subject of its own, so that the service's schema stays the topic's latest.
      producer.send(
          new ProducerRecord<>(documents, key, write(deployment.registry, "small", "犬が走る。")));
      List<GenericRecord> replies = new ArrayList<>();
      for (Instant end = Instant.now().plus(Program.PATIENCE);
          replies.isEmpty() && Instant.now().isBefore(end); ) {
        for (var record : consumer.poll(Duration.ofMillis(100))) {
          if (Arrays.equals(record.key(), key)) {
            replies.add(read(deployment.registry, record.topic(), record.value()));
          }
        }
      }
      assertThat(replies).hasSize(1);
      assertThat(replies.get(0).get("text")).hasToString("The dog runs.");
      assertThat(replies.get(0).get("status")).hasToString("translated");
    }
  }

  @Test
  void sharesTheEmbeddedRegistryWithOurSerde(@TempDir Path folder) throws IOException {
    try (var registry = EmbeddedRegistry.start(folder.resolve("schemas.json"), 0)) {
      var ours = new AvroSerde<>(Document.class, new RegistryClient(registry.url(), Duration.ZERO));
      Document document = Document.newBuilder().setText("𠮷野家で待つ。").build();
      assertThat(read(registry.url(), "t", ours.encode("t", document)).get("text"))
          .hasToString(document.getText());
      assertThat(ours.decode(write(registry.url(), "t", document.getText()))).isEqualTo(document);
    }
  }
}
