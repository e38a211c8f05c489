package dev.wataru.statistics;

import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * A binary file that is mapped into memory: a tag, a version and a checksum, then the body.
 *
 * @param tag four ASCII letters that open the file
 * @param kind what messages call such a file
 */
public record ModelFile(String tag, int version, String kind) {
  private static final int HEADER_BYTES = 16;

  /** Writes the remaining bytes of some buffers as one body. */
  public void write(Path file, ByteBuffer... body) throws IOException {
    CRC32C checksum = new CRC32C();
    Stream.of(body).forEach(part -> checksum.update(part.duplicate()));
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    header.put(tag.getBytes(StandardCharsets.US_ASCII)).putInt(version);
    header.putLong(checksum.getValue()).flip();
    try (FileChannel out =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING)) {
      for (ByteBuffer part : Stream.concat(Stream.of(header), Stream.of(body)).toList()) {
        for (ByteBuffer rest = part.duplicate(); rest.hasRemaining(); ) {
          out.write(rest);
        }
      }
    }
  }

  /**
   * The body of a file.
   *
   * @throws SourceException if the file is of another kind or version, or damaged
   */
  public ByteBuffer map(Path file) throws IOException {
    ByteBuffer data;
    try (FileChannel in = FileChannel.open(file)) {
      if (in.size() < HEADER_BYTES || in.size() > Integer.MAX_VALUE) {
        throw new SourceException(file.toString(), "this is not " + kind);
      }
      data = in.map(FileChannel.MapMode.READ_ONLY, 0, in.size());
    }
    if (data.getInt() != ByteBuffer.wrap(tag.getBytes(StandardCharsets.US_ASCII)).getInt()) {
      throw new SourceException(file.toString(), "this is not " + kind);
    }
    int found = data.getInt();
    if (found != version) {
      throw new SourceException(
          file.toString(),
          "this is %s of format %d, and only format %d can be read; build it again"
              .formatted(kind, found, version));
    }
    long expected = data.getLong();
    CRC32C checksum = new CRC32C();
    checksum.update(data.duplicate());
    if (checksum.getValue() != expected) {
      throw new SourceException(file.toString(), "it is damaged or cut short; build it again");
    }
    return data.slice();
  }
}
