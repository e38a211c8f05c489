package dev.wataru.serdes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.Selector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;

class AvroSerdeTest {
  private static final Document DOG =
      Document.newBuilder()
          .setText("犬")
          .setSelect(Selector.oracle)
          .setReferences(List.of("dog"))
          .build();

  private final Map<Integer, String> schemas = new HashMap<>();
  private final List<String> subjects = new ArrayList<>();
  private final AvroSerde<Document> serde =
      new AvroSerde<>(
          Document.class,
          new SchemaRegistry() {
            @Override
            public int register(String subject, Schema schema) {
              subjects.add(subject);
              return 258;
            }

            @Override
            public Optional<String> schema(int id) {
              return Optional.ofNullable(schemas.get(id));
            }
          });

  @Test
  void writesTheConfluentWireFormatAndRegistersOnce() {
    byte[] bytes = serde.serializer().serialize("documents", DOG);
    assertThat(HexFormat.of().formatHex(bytes)).startsWith("00" + "00000102" + "06e78aac");
    assertThat(serde.deserializer().deserialize("documents", bytes)).isEqualTo(DOG);
    serde.encode("documents", DOG);
    assertThat(subjects).containsExactly("documents-value");
  }

  @Test
  void readsAWritersSchemaWithOtherFields() {
    schemas.put(
        7,
        """
        {"type": "record", "name": "Document", "namespace": "dev.wataru.schemas", "fields": [
          {"name": "urgent", "type": "boolean"}, {"name": "text", "type": "string"},
          {"name": "references", "type": {"type": "array", "items": "string"}}]}""");
    Document read =
        serde.decode(HexFormat.of().parseHex("0000000007" + "01" + "06e78aac" + "02026100"));
    assertThat(read)
        .isEqualTo(Document.newBuilder().setText("犬").setReferences(List.of("a")).build());
    assertThat(read.getReferences().get(0)).isInstanceOf(String.class);
  }

  @Test
  void saysWhyAValueCannotBeDecoded() {
    byte[] good = serde.encode("documents", DOG);
    schemas.put(1, "\"long\"");
    schemas.put(2, "syntax = \"proto3\";");
    Map.of(
            new byte[] {0, 1},
            "does not start with a zero byte and a schema id",
            new byte[] {0, 0, 0, 0, 9, 0},
            "the registry has no schema 9",
            new byte[] {0, 0, 0, 0, 1, 0},
            "is not an Avro Document",
            new byte[] {0, 0, 0, 0, 2, 0},
            "schema 2 is not an Avro schema",
            Arrays.copyOf(good, good.length - 3),
            "ends too soon",
            Arrays.copyOf(good, good.length + 1),
            "bytes are left over")
        .forEach(
            (bytes, why) ->
                assertThatThrownBy(() -> serde.decode(bytes))
                    .isInstanceOf(SerializationException.class)
                    .hasMessageContaining(why));
  }

  @Test
  void aLengthThatTheValueCannotHoldIsRefusedUnallocated() {
    serde.register("documents");
    var threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (String body : List.of("80a8d6b907", "00" + "00".repeat(7) + "80a8d6b907")) {
      assertThatThrownBy(() -> serde.decode(HexFormat.of().parseHex("0000000102" + body)))
          .isInstanceOf(SerializationException.class);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000_000);
  }

  @Test
  void damagedValuesAreDecodedOrRefusedButNothingElse() {
    byte[] good = serde.encode("documents", DOG);
    var random = new Random(3);
    int refused = 0;
    for (int round = 0; round < 5_000; round++) {
      byte[] bytes = good.clone();
      for (int flips = 1 + random.nextInt(4); flips > 0; flips--) {
        bytes[5 + random.nextInt(bytes.length - 5)] = (byte) random.nextInt();
      }
      try {
        assertThat(serde.decode(bytes).getText()).isNotNull();
      } catch (SerializationException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 4_999);
  }
}
