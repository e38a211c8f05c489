package dev.wataru.transfer;

import dev.wataru.semantics.SourceException;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The primitives of the stored formats: variable-length integers and strings. */
final class Bytes {
  private static final double PRECISION = 10_000;

  private Bytes() {}

  static final class Writer {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Any int; those from -1 to 126 take one byte. */
    void number(int value) {
      int rest = value + 1;
      for (; (rest & ~0x7F) != 0; rest >>>= 7) {
        out.write((rest & 0x7F) | 0x80);
      }
      out.write(rest);
    }

    void numbers(int[] values) {
      number(values.length);
      for (int value : values) {
        number(value);
      }
    }

    /** A number, to four decimal places. */
    void real(double value) {
      number((int) Math.round(value * PRECISION));
    }

    void flag(boolean value) {
      number(value ? 1 : 0);
    }

    void text(String value) {
      byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
      number(bytes.length);
      out.writeBytes(bytes);
    }

    void optionalText(@Nullable String value) {
      flag(value != null);
      if (value != null) {
        text(value);
      }
    }

    <T> void list(List<T> items, Consumer<T> writer) {
      number(items.size());
      items.forEach(writer);
    }

    byte[] toByteArray() {
      return out.toByteArray();
    }
  }

  /** Allocates no more than its input can fill, whatever that holds. */
  static final class Reader {
    private final byte[] bytes;
    private final String source;
    private int position;

    /** Opens data that begins with its format's version. */
    Reader(byte[] bytes, String source, int version) {
      this.bytes = bytes;
      this.source = source;
      int found = number();
      if (found != version) {
        throw new SourceException(
            source,
            "its format has version " + found + ", not " + version + "; build the pack again");
      }
    }

    int number() {
      int value = 0;
      for (int shift = 0; shift < Integer.SIZE && position < bytes.length; shift += 7) {
        byte next = bytes[position++];
        value |= (next & 0x7F) << shift;
        if (next >= 0) {
          return value - 1;
        }
      }
      throw damaged();
    }

    /** A number from {@code least} up to but not including {@code limit}. */
    int number(int least, int limit) {
      int value = number();
      if (value < least || value >= limit) {
        throw damaged();
      }
      return value;
    }

    int count() {
      return number(0, bytes.length - position);
    }

    int[] numbers(int limit) {
      int[] values = new int[count()];
      Arrays.setAll(values, i -> number(0, limit));
      return values;
    }

    double real() {
      return number() / PRECISION;
    }

    boolean flag() {
      return number(0, 2) == 1;
    }

    String text() {
      int length = count();
      if (length > bytes.length - position) {
        throw damaged();
      }
      position += length;
      return new String(bytes, position - length, length, StandardCharsets.UTF_8);
    }

    @Nullable String optionalText() {
      return flag() ? text() : null;
    }

    <T> List<T> list(Supplier<T> reader) {
      List<T> items = new ArrayList<>();
      for (int left = count(); left > 0; left--) {
        items.add(reader.get());
      }
      return items;
    }

    SourceException damaged() {
      return new SourceException(source, "damaged at byte " + position + "; build the pack again");
    }
  }
}
