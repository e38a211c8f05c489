package dev.wataru.transfer.learn;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/**
 * Applies a slow function to lines on all processors, and keeps the results of each chunk in a
 * file.
 */
final class ChunkCache {
  /** Lines in a chunk: the most work that an interruption loses. */
  static final int SIZE = 500;

  private static final String FORMAT = "1";

  private final Path folder;

  ChunkCache(Path folder) {
    this.folder = folder;
  }

  /**
   * The result for each line of a chunk.
   *
   * @param version all that the results depend on besides the lines
   * @param work gives one line for one line
   */
  List<String> map(String version, List<String> lines, UnaryOperator<String> work)
      throws IOException {
    String text = FORMAT + "\n" + version + "\n" + String.join("\n", lines);
    Path file = folder.resolve(Digest.of(text.getBytes(StandardCharsets.UTF_8)) + ".gz");
    List<String> kept = read(file);
    if (kept.size() == lines.size()) {
      return kept;
    }
    List<String> results = inParallel(lines, work);
    Path part = Files.createTempFile(folder, "chunk", ".part");
    try {
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(part))) {
        out.write((String.join("\n", results) + "\n").getBytes(StandardCharsets.UTF_8));
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
    return results;
  }

  /** Nothing, if the file is missing or damaged. */
  private static List<String> read(Path file) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(raw, 1 << 16)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (NoSuchFileException | ZipException | EOFException e) {
      return List.of();
    }
  }

  static int threads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** The results, in the order of the items. */
  static <T, R> List<R> inParallel(List<T> items, Function<T, R> work) {
    return (threads() > 1 ? items.parallelStream() : items.stream()).map(work).toList();
  }
}
