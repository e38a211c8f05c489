package dev.wataru.semantics.tsdb;

import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Reads an [incr tsdb()] profile: a folder of tables of @-separated rows, plain or gzipped. */
public final class Profile {
  /** The longest row. A derivation with its tokens takes about 1 KB a word. */
  private static final int MAX_ROW = 16 << 20;

  private final Path folder;
  private final String name;
  private final Schema schema;

  /**
   * Opens the profile in a folder.
   *
   * @throws SourceException if it has no schema
   */
  public Profile(Path folder) {
    this(folder, folder.toString());
  }

  /** The same, for a folder that messages call by another name. */
  public Profile(Path folder, String name) {
    this.folder = folder;
    this.name = name;
    Path file = folder.resolve(Schema.FILE);
    if (!Files.isRegularFile(file)) {
      throw new SourceException(place(file), "no such file, so the folder is not a profile");
    }
    schema = Schema.read(DiskSource.decode(new DiskSource().bytes(file), place(file)));
  }

  public Schema schema() {
    return schema;
  }

  /**
   * The file of a table. Beside a gzipped one, a plain one counts unless it is an empty leftover.
   */
  public Optional<Path> file(String table) {
    Path plain = folder.resolve(table);
    Path zipped = folder.resolve(table + ".gz");
    return Stream.of(plain.toFile().length() > 0 ? plain : zipped, plain)
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /**
   * The text of a table, as bytes.
   *
   * @throws SourceException if it is missing
   */
  public InputStream open(String table) throws IOException {
    Path file = required(table);
    InputStream in = Files.newInputStream(file);
    try {
      return file.toString().endsWith(".gz") ? new GZIPInputStream(in, 1 << 16) : in;
    } catch (IOException e) {
      in.close();
      throw new SourceException(place(file), "is not in gzip format");
    }
  }

  /** Whether a table is there and has rows. */
  public boolean hasRows(String table) throws IOException {
    if (file(table).isEmpty()) {
      return false;
    }
    try (InputStream in = open(table)) {
      return in.read() >= 0;
    }
  }

  private Path required(String table) {
    return file(table)
        .orElseThrow(
            () ->
                new SourceException(
                    place(folder.resolve(table)), "no such table, plain or gzipped"));
  }

  private String place(Path file) {
    return name + "/" + file.getFileName();
  }

  /**
   * Hands over the named columns of each row. A fault in handling one is reported at its line.
   *
   * @throws SourceException if the table is missing or malformed, or lacks one of the columns
   */
  public void scan(String table, List<String> wanted, Consumer<List<String>> action) {
    List<String> all = schema.names(table);
    if (!all.containsAll(wanted)) {
      throw new SourceException(
          place(folder.resolve(Schema.FILE)),
          "the table " + table + " must have the columns " + wanted);
    }
    String file = place(required(table));
    int number = 0;
    try (InputStream in = open(table)) {
      Rows rows = new Rows(in);
      for (number = 1; rows.next(); number++) {
        String[] fields = rows.text().split("@", -1);
        if (fields.length == all.size()) {
          action.accept(
              wanted.stream().map(column -> unescape(fields[all.indexOf(column)])).toList());
        } else if (!rows.text().isBlank()) {
          throw new IOException("the row has " + fields.length + " fields, not " + all.size());
        }
      }
    } catch (CharacterCodingException e) {
      throw new SourceException(file, number, "the row is not UTF-8");
    } catch (IOException | SourceException | NumberFormatException e) {
      throw number == 0 && e instanceof SourceException placed
          ? placed
          : new SourceException(file, Math.max(1, number), String.valueOf(e.getMessage()));
    }
  }

  /**
   * The id of the preferred result, by parse id. Of several decisions, the first of the latest
   * version counts.
   */
  public Map<String, String> preferences() {
    Map<String, Integer> versions = new HashMap<>();
    Map<String, String> results = new HashMap<>();
    scan(
        "preference",
        List.of("parse-id", "t-version", "result-id"),
        row -> {
          int version = Integer.parseInt(row.get(1));
          if (version > versions.getOrDefault(row.get(0), Integer.MIN_VALUE)) {
            versions.put(row.get(0), version);
            results.put(row.get(0), row.get(2));
          }
        });
    return results;
  }

  private static String unescape(String field) {
    StringBuilder out = new StringBuilder(field.length());
    for (int i = 0; i < field.length(); i++) {
      int escape =
          field.charAt(i) == '\\' && i + 1 < field.length()
              ? "sn\\".indexOf(field.charAt(i + 1))
              : -1;
      out.append(escape < 0 ? field.charAt(i) : "@\n\\".charAt(escape));
      i += escape < 0 ? 0 : 1;
    }
    return out.toString();
  }

  /** Lines of bounded length. */
  private static final class Rows {
    private final InputStream in;
    private final byte[] block = new byte[1 << 16];
    private final ByteArrayOutputStream row = new ByteArrayOutputStream();
    private int position;
    private int limit;
    private String text = "";

    Rows(InputStream in) {
      this.in = in;
    }

    boolean next() throws IOException {
      row.reset();
      boolean ended = false;
      while (!ended && limit >= 0) {
        int start = position;
        while (position < limit && block[position] != '\n') {
          position++;
        }
        row.write(block, start, position - start);
        if (row.size() > MAX_ROW) {
          throw new IOException("the row is longer than " + MAX_ROW + " bytes");
        }
        ended = position++ < limit;
        if (!ended) {
          position = 0;
          limit = in.read(block);
        }
      }
      String line =
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(row.toByteArray())).toString();
      text =
          line.substring(
              line.startsWith("\uFEFF") ? 1 : 0, line.length() - (line.endsWith("\r") ? 1 : 0));
      return ended || !line.isEmpty();
    }

    String text() {
      return text;
    }
  }
}
