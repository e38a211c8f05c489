package dev.wataru.statistics;

import dev.wataru.semantics.SourceException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Streams the lines of a large file that a program wrote: UTF-8, gzipped or not. */
public final class LineReader implements Closeable {
  private static final int MAX_LINE_BYTES = 1 << 16;

  private final String name;
  private final InputStream in;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final byte[] block = new byte[1 << 16];
  private final ByteBuffer text = ByteBuffer.allocate(MAX_LINE_BYTES);
  private int at;
  private int end;
  private int line;

  private LineReader(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  public static LineReader open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(2);
      boolean zipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return new LineReader(file.toString(), zipped ? new GZIPInputStream(in) : in);
    } catch (IOException e) {
      in.close();
      throw new SourceException(file.toString(), "it cannot be read: " + e.getMessage());
    }
  }

  /**
   * The next line that is not blank, without white space at its ends; null after the last.
   *
   * @throws SourceException if it is too long, or not UTF-8
   */
  public @Nullable String next() throws IOException {
    try {
      while (fill()) {
        line++;
        text.clear();
        while (fill() && block[at++] != '\n') {
          if (!text.hasRemaining()) {
            throw fault("the line has more than " + MAX_LINE_BYTES + " bytes");
          }
          text.put(block[at - 1]);
        }
        String found = decoder.decode(text.flip()).toString();
        found = (found.startsWith("\uFEFF") ? found.substring(1) : found).trim();
        if (!found.isEmpty()) {
          return found;
        }
      }
      return null;
    } catch (CharacterCodingException e) {
      throw fault("not valid UTF-8");
    } catch (ZipException | EOFException e) {
      throw fault("the compressed file is damaged or cut short");
    }
  }

  private boolean fill() throws IOException {
    if (at == end) {
      at = 0;
      end = Math.max(0, in.read(block));
    }
    return at < end;
  }

  /** A fault at the line that was read last. */
  public SourceException fault(String cause) {
    return new SourceException(name, Math.max(1, line), cause);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
