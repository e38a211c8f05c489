package dev.wataru.statistics;

import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import dev.wataru.text.Encodings;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * A bilingual dictionary in the format of EDICT, EDICT2 or JMdict. The file may be gzipped, is in
 * any encoding that {@link Encodings} knows, and holds at most 256 MB of text.
 */
public record Dictionary(List<Dictionary.Entry> entries) {
  private static final int MAX_BYTES = 256 << 20;

  /** Faults that are told one by one; the rest are counted. */
  private static final int TOLD = 20;

  /**
   * One meaning.
   *
   * @param tags the dictionary's codes for part of speech and usage, such as {@code v5r} and {@code
   *     uk}
   * @param glosses translations, best first, without their notes in parentheses
   */
  public record Sense(List<String> tags, List<String> glosses) {}

  /**
   * A word.
   *
   * @param spellings its written forms; a word with no kanji has only readings
   * @param common whether the dictionary marks it as frequent
   */
  public record Entry(
      List<String> spellings, List<String> readings, List<Sense> senses, boolean common, int line) {
    /** The forms in which a sense is found in text: readings count if it is usually in kana. */
    public List<String> forms(Sense sense) {
      return spellings.isEmpty() || sense.tags().contains("uk")
          ? Stream.concat(spellings.stream(), readings.stream()).toList()
          : spellings;
    }
  }

  /**
   * Reads a file. A malformed entry is skipped, and reported with its line.
   *
   * @throws SourceException if the file is unreadable, empty or mostly malformed
   */
  public static Dictionary read(Path file, Consumer<String> warnings) throws IOException {
    String name = file.toString();
    String text = Encodings.decode(bytes(file), null, name, "a byte-order mark");
    List<String> faults = new ArrayList<>();
    BiConsumer<Integer, String> fault = (line, cause) -> faults.add(line + ": " + cause);
    List<Entry> entries =
        text.stripLeading().startsWith("<")
            ? JmdictReader.read(text, name, fault)
            : EdictReader.read(text, fault);
    if (faults.size() > entries.size()) {
      throw new SourceException(
          name,
          "it is no EDICT or JMdict file: %d of its %d entries are malformed, the first at line %s"
              .formatted(faults.size(), faults.size() + entries.size(), faults.get(0)));
    }
    if (entries.isEmpty()) {
      throw new SourceException(name, "the dictionary has no entries");
    }
    faults.stream().limit(TOLD).forEach(each -> warnings.accept(name + ":" + each + "; skipped"));
    if (faults.size() > TOLD) {
      warnings.accept(name + ": " + (faults.size() - TOLD) + " more malformed entries skipped");
    }
    return new Dictionary(List.copyOf(entries));
  }

  private static byte[] bytes(Path file) throws IOException {
    DiskSource disk = new DiskSource(MAX_BYTES);
    byte[] bytes = disk.bytes(file);
    if (bytes.length < 2
        || (bytes[0] & 0xff | (bytes[1] & 0xff) << 8) != GZIPInputStream.GZIP_MAGIC) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return disk.bytes(in, file.toString());
    } catch (ZipException | EOFException e) {
      throw new SourceException(file.toString(), "the compressed file is damaged or cut short");
    }
  }

  /** A gloss without its notes in parentheses and braces, which may nest. */
  static String withoutNotes(String gloss) {
    StringBuilder kept = new StringBuilder();
    int depth = 0;
    for (int i = 0; i < gloss.length(); i++) {
      char c = gloss.charAt(i);
      if (c == '(' || c == '{') {
        depth++;
      } else if (c == ')' || c == '}') {
        depth = Math.max(0, depth - 1);
      } else if (depth == 0
          && (c != ' ' || (!kept.isEmpty() && kept.charAt(kept.length() - 1) != ' '))) {
        kept.append(c);
      }
    }
    return kept.toString().strip();
  }
}
