package dev.wataru.app.grammar;

import dev.wataru.app.Input;
import dev.wataru.semantics.SourceException;
import dev.wataru.text.Encodings;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a stream, each given as soon as it has arrived, so that another program can hold a
 * dialogue with us. The encodings are those of {@link Encodings}. UTF-16 and UTF-32 are known by
 * the start of the stream. The others agree on ASCII, so the first line that is not ASCII decides,
 * with whatever has arrived after it.
 */
final class InputLines {
  /** The longest line. An MRS takes about 150 bytes a word. */
  static final int MAX_BYTES = 1 << 20;

  /** The most bytes that are read ahead to tell the encoding. */
  private static final int SAMPLE_BYTES = 1 << 16;

  private static final int ESCAPE = 0x1B;

  private final InputStream in;
  private final byte[] lineFeed;
  private final byte[] carriageReturn;
  private @Nullable Charset charset;
  private int number;
  private boolean afterReturn;

  /**
   * One line, counted from 1.
   *
   * @param fault why it could not be read, in which case its text is empty
   */
  record Line(int number, String text, @Nullable String fault) {}

  /** The lines of a stream in a given encoding, unless a byte order mark says otherwise. */
  InputLines(InputStream stream, @Nullable Charset given) throws IOException {
    in = new BufferedInputStream(stream);
    in.mark(1);
    in.read();
    in.reset();
    byte[] start = sample();
    Charset first = detect(start, given);
    boolean wide = first != null && unit('\n', first).length > 1;
    charset = wide || given != null ? first : null;
    lineFeed = unit('\n', Objects.requireNonNullElse(charset, StandardCharsets.UTF_8));
    carriageReturn = unit('\r', Objects.requireNonNullElse(charset, StandardCharsets.UTF_8));
  }

  /** The bytes of an ASCII character, without the mark that some encoders put first. */
  private static byte[] unit(char c, Charset charset) {
    byte[] twice = ("" + c + c).getBytes(charset);
    return Arrays.copyOfRange(twice, ("" + c).getBytes(charset).length, twice.length);
  }

  /** The bytes that have arrived, which stay unread. */
  private byte[] sample() throws IOException {
    in.mark(SAMPLE_BYTES);
    byte[] bytes = in.readNBytes(Math.min(in.available(), SAMPLE_BYTES));
    in.reset();
    return bytes;
  }

  private static @Nullable Charset detect(byte[] bytes, @Nullable Charset given) {
    try {
      return Encodings.of(bytes, given, "", Input.OPTION);
    } catch (SourceException inDoubt) {
      return null;
    }
  }

  /** The next line, or null at the end. */
  @Nullable Line next() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] unit = new byte[lineFeed.length];
    while (true) {
      int read = in.readNBytes(unit, 0, unit.length);
      if (read < unit.length) {
        bytes.write(unit, 0, read);
        return bytes.size() == 0 ? null : line(bytes.toByteArray());
      }
      boolean feed = Arrays.equals(unit, lineFeed);
      boolean sameBreak = afterReturn && feed;
      afterReturn = Arrays.equals(unit, carriageReturn);
      if (feed || afterReturn) {
        if (!sameBreak) {
          return line(bytes.toByteArray());
        }
      } else if (bytes.size() <= MAX_BYTES) {
        bytes.writeBytes(unit);
      }
    }
  }

  private Line line(byte[] bytes) throws IOException {
    number++;
    if (bytes.length > MAX_BYTES) {
      return new Line(number, "", "the line is longer than " + MAX_BYTES + " bytes");
    }
    if (charset == null
        && IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] < 0 || bytes[i] == ESCAPE)) {
      charset = decide(bytes);
    }
    Charset known = Objects.requireNonNullElse(charset, StandardCharsets.UTF_8);
    String fault;
    try {
      String text = known.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.indexOf('\0') < 0) {
        return new Line(number, text.startsWith("\uFEFF") ? text.substring(1) : text, null);
      }
      fault = "holds a NUL";
    } catch (CharacterCodingException e) {
      fault =
          charset == null
              ? "is not UTF-8, nor plainly Shift_JIS or EUC-JP"
              : "is not " + Encodings.label(known);
    }
    return new Line(number, "", "the line " + fault + "; name the encoding with " + Input.OPTION);
  }

  /** The encoding of a line and the whole lines after it, or else of the line alone. */
  private @Nullable Charset decide(byte[] line) throws IOException {
    byte[] after = sample();
    int end = after.length;
    while (end > 0 && after[end - 1] != '\n' && after[end - 1] != '\r') {
      end--;
    }
    ByteBuffer all = ByteBuffer.allocate(line.length + 1 + end).put(line).put(lineFeed);
    Charset found = detect(all.put(after, 0, end).array(), null);
    found = found == null ? detect(line, null) : found;
    return found == null || unit('\n', found).length > 1 ? null : found;
  }
}
