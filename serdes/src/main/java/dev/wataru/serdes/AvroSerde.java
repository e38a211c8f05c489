package dev.wataru.serdes;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/**
 * Record values in the Confluent wire format: a zero byte, the schema's id in four bytes, then Avro
 * binary. The subject of a topic is {@code TOPIC-value}. A value written with another version of
 * the schema is resolved to ours. Thread-safe.
 *
 * <p>A {@link SerializationException} blames the record, and a {@link RegistryException} does not.
 */
public final class AvroSerde<T extends SpecificRecord> implements Serde<T> {
  private static final byte MAGIC = 0;
  private static final int HEADER_BYTES = 5;

  private final AvroBinary<T> binary;
  private final SchemaRegistry registry;
  private final Map<String, byte[]> headers = new ConcurrentHashMap<>();
  private final Map<Integer, DatumReader<T>> readers = new ConcurrentHashMap<>();

  public AvroSerde(Class<T> type, SchemaRegistry registry) {
    this.binary = new AvroBinary<>(type);
    this.registry = registry;
  }

  /** Whether a value begins as the wire format does. No text does. */
  public static boolean isFramed(byte[] value) {
    return value.length > 0 && value[0] == MAGIC;
  }

  /** Registers the schema for a topic now, rather than with the first record. */
  public void register(String topic) {
    header(topic);
  }

  public byte[] encode(String topic, T value) {
    var out = new ByteArrayOutputStream();
    out.writeBytes(header(topic));
    binary.write(value, out);
    return out.toByteArray();
  }

  public T decode(byte[] value) {
    if (value.length < HEADER_BYTES || !isFramed(value)) {
      throw new SerializationException(
          "the value does not start with a zero byte and a schema id, as the wire format does");
    }
    int id = ByteBuffer.wrap(value).getInt(1);
    return binary.read(readers.computeIfAbsent(id, this::reader), value, HEADER_BYTES);
  }

  @Override
  public Serializer<T> serializer() {
    return (topic, value) -> value == null ? null : encode(topic, value);
  }

  @Override
  public Deserializer<T> deserializer() {
    return (topic, value) -> value == null ? null : decode(value);
  }

  private byte[] header(String topic) {
    return headers.computeIfAbsent(
        topic,
        unused -> {
          int id = registry.register(topic + "-value", binary.schema());
          readers.putIfAbsent(id, binary.reader(binary.schema()));
          return ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(id).array();
        });
  }

  private DatumReader<T> reader(int id) {
    String text =
        (id < 0 ? Optional.<String>empty() : registry.schema(id))
            .orElseThrow(() -> new SerializationException("the registry has no schema " + id));
    try {
      return binary.reader(new Schema.Parser().parse(text));
    } catch (RuntimeException e) {
      throw new SerializationException("schema " + id + " is not an Avro schema", e);
    }
  }
}
