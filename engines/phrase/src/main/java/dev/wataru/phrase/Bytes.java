package dev.wataru.phrase;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes and reads the fields of files and payloads. */
final class Bytes {
  private Bytes() {}

  interface Fields {
    void write(DataOutputStream out) throws IOException;
  }

  static ByteBuffer of(Fields fields) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      fields.write(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ByteBuffer.wrap(bytes.toByteArray());
  }

  static void putText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static String text(ByteBuffer in) {
    return StandardCharsets.UTF_8.decode(section(in)).toString();
  }

  /** The bytes that follow their number. */
  static ByteBuffer section(ByteBuffer in) {
    int size = in.getInt();
    ByteBuffer section = in.slice(in.position(), size);
    in.position(in.position() + size);
    return section;
  }

  static byte[] copy(ByteBuffer data) {
    byte[] bytes = new byte[data.remaining()];
    data.get(data.position(), bytes);
    return bytes;
  }

  static void putInts(DataOutputStream out, int[] numbers) throws IOException {
    out.writeInt(numbers.length);
    for (int number : numbers) {
      out.writeInt(number);
    }
  }

  static int[] ints(ByteBuffer in) {
    int[] numbers = new int[in.getInt()];
    Arrays.setAll(numbers, i -> in.getInt());
    return numbers;
  }
}
