package dev.wataru.hpsg.fs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Reads what {@link ImageWriter} wrote. Not thread-safe, but {@link #at} is. */
public final class ImageReader {
  private final ByteBuffer buffer;

  public ImageReader(ByteBuffer buffer) {
    this.buffer = buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A reader of its own, at a position that {@link #skip} gave. */
  public ImageReader at(int position) {
    ImageReader reader = new ImageReader(buffer);
    reader.buffer.position(position);
    return reader;
  }

  /** Moves past an array whose elements have this many bytes, and tells where it began. */
  public int skip(int elementBytes) {
    int start = buffer.position();
    int length = number();
    buffer.position(buffer.position() + length * elementBytes);
    return start;
  }

  public int number() {
    return buffer.getInt();
  }

  public int[] numbers() {
    int[] values = new int[number()];
    buffer.asIntBuffer().get(values);
    buffer.position(buffer.position() + values.length * Integer.BYTES);
    return values;
  }

  public byte[] bytes() {
    byte[] values = new byte[number()];
    buffer.get(values);
    return values;
  }

  public String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  public List<String> texts() {
    String[] values = new String[number()];
    Arrays.setAll(values, i -> text());
    return List.of(values);
  }
}
