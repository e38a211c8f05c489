package dev.wataru.serdes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;

/** Avro's binary encoding of one generated record class, without any framing. Thread-safe. */
public final class AvroBinary<T extends SpecificRecord> {
  private static final Set<String> TRUSTED_PACKAGES = new HashSet<>();

  private final Class<T> type;
  private final SpecificData model;
  private final Schema schema;
  private final SpecificDatumWriter<T> writer;
  private final DatumReader<T> reader;

  public AvroBinary(Class<T> type) {
    trust(type.getPackageName());
    this.type = type;
    this.model = SpecificData.getForClass(type);
    this.schema = model.getSchema(type);
    this.writer = new SpecificDatumWriter<>(schema, model);
    this.reader = reader(schema);
  }

  /** Avro builds only classes that it was told to trust. */
  public static synchronized void trust(String name) {
    if (TRUSTED_PACKAGES.add(name)) {
      ClassSecurityValidator.setGlobal(
          ClassSecurityValidator.composite(
              ClassSecurityValidator.getGlobal(), type -> type.getPackageName().equals(name)));
    }
  }

  public byte[] encode(T value) {
    var out = new ByteArrayOutputStream();
    write(value, out);
    return out.toByteArray();
  }

  /** Reads what {@link #encode} wrote. */
  public T decode(byte[] bytes) {
    return read(reader, bytes, 0);
  }

  Schema schema() {
    return schema;
  }

  void write(T value, ByteArrayOutputStream out) {
    try {
      BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, null);
      writer.write(value, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  DatumReader<T> reader(Schema written) {
    return new SpecificDatumReader<>(written, schema, model);
  }

  T read(DatumReader<T> from, byte[] bytes, int offset) {
    BinaryDecoder decoder =
        DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, null);
    String fault;
    try {
      T value = type.cast(from.read(null, decoder));
      if (decoder.isEnd()) {
        return value;
      }
      fault = "bytes are left over";
    } catch (java.io.EOFException e) {
      fault = "it ends too soon";
    } catch (IOException | RuntimeException e) {
      fault = Objects.requireNonNullElse(e.getMessage(), e.toString());
    } catch (StackOverflowError e) {
      fault = "it is nested too deeply";
    }
    throw new SerializationException("the value is not an Avro " + schema.getName() + ": " + fault);
  }
}
