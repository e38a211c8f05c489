package dev.wataru.app.grammar;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a stream, each given as soon as it has arrived, so that another program can hold a
 * dialogue with us. The text is UTF-8, or UTF-16 if a byte order mark says so.
 */
final class InputLines {
  /** The longest line. An MRS takes about 150 bytes a word. */
  static final int MAX_BYTES = 1 << 20;

  private final InputStream in;
  private Charset charset = StandardCharsets.UTF_8;
  private int number;
  private boolean afterReturn;

  /**
   * One line, counted from 1.
   *
   * @param fault why it could not be read, in which case its text is empty
   */
  record Line(int number, String text, @Nullable String fault) {}

  InputLines(InputStream stream) throws IOException {
    in = new BufferedInputStream(stream);
    in.mark(2);
    int first = in.read();
    int mark = first >= 0xFE ? first << 8 | in.read() : 0;
    in.reset();
    if (mark == 0xFEFF || mark == 0xFFFE) {
      charset = mark == 0xFEFF ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
  }

  /** The next line, or null at the end. */
  @Nullable Line next() throws IOException {
    boolean wide = !charset.equals(StandardCharsets.UTF_8);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (true) {
      int first = in.read();
      if (first < 0) {
        return bytes.size() == 0 ? null : line(bytes);
      }
      int second = wide ? in.read() : 0;
      int unit =
          charset.equals(StandardCharsets.UTF_16BE) ? first << 8 | second : second << 8 | first;
      boolean sameBreak = afterReturn && unit == '\n';
      afterReturn = unit == '\r';
      if (unit == '\r' || unit == '\n') {
        if (!sameBreak) {
          return line(bytes);
        }
      } else if (bytes.size() <= MAX_BYTES) {
        bytes.write(first);
        if (wide && second >= 0) {
          bytes.write(second);
        }
      }
    }
  }

  private Line line(ByteArrayOutputStream bytes) {
    number++;
    if (bytes.size() > MAX_BYTES) {
      return new Line(number, "", "the line is longer than " + MAX_BYTES + " bytes");
    }
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes.toByteArray())).toString();
      if (text.indexOf('\0') < 0) {
        return new Line(number, text.startsWith("\uFEFF") ? text.substring(1) : text, null);
      }
      return new Line(number, "", "the line holds a NUL; save the file as UTF-8");
    } catch (CharacterCodingException e) {
      return new Line(number, "", "the line is not " + charset + "; save the file as UTF-8");
    }
  }
}
