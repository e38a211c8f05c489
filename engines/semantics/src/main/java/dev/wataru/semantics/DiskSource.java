package dev.wataru.semantics;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Reads files as UTF-8, or as UTF-16 if a byte order mark says so. The mark is dropped and every
 * line ends in a line feed alone. Bytes that are not text are refused, never replaced.
 */
public final class DiskSource implements TextSource {
  /** The default limit on a file's size. Reading takes about four times the size in memory. */
  public static final int DEFAULT_MAX_BYTES = 128 << 20;

  private final int maxBytes;

  /** A source with the default limit. */
  public DiskSource() {
    this(DEFAULT_MAX_BYTES);
  }

  /** A source that refuses files of more than {@code maxBytes}. */
  public DiskSource(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  @Override
  public String read(Path file) {
    return decode(bytes(file), file.toString());
  }

  /** The bytes of a file, for a caller that decodes them itself. */
  public byte[] bytes(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new SourceException(name, "is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return bytes(in, name);
    } catch (NoSuchFileException e) {
      throw new SourceException(name, "no such file");
    } catch (AccessDeniedException e) {
      throw new SourceException(name, "permission denied");
    } catch (IOException e) {
      throw new SourceException(name, "cannot be read: " + e.getMessage());
    }
  }

  /** The rest of a stream, under the same rules as a file. */
  public String read(InputStream in, String name) throws IOException {
    return decode(bytes(in, name), name);
  }

  /** The rest of a stream, undecoded. */
  public byte[] bytes(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(maxBytes);
    if (in.read() >= 0) {
      throw new SourceException(name, "is larger than the limit of " + maxBytes + " bytes");
    }
    return bytes;
  }

  /** The text of a file's bytes. */
  public static String decode(byte[] bytes, String name) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    Charset charset =
        mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString();
    if (text.indexOf('\r') >= 0) {
      text = text.replace("\r\n", "\n").replace('\r', '\n');
    }
    if (malformed) {
      int line = 1 + (int) text.chars().filter(c -> c == '\n').count();
      throw new SourceException(name, line, "not valid " + charset + "; save the file as UTF-8");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
