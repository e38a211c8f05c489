package dev.wataru.hpsg.rank;

import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** The tables of an [incr tsdb()] profile: files of @-separated rows, plain or gzipped. */
final class ProfileTables {
  /** The longest row. A derivation with its tokens takes about 1 KB a word. */
  private static final int MAX_ROW = 16 << 20;

  private final Path folder;
  private final Map<String, List<String>> columns = new HashMap<>();

  ProfileTables(Path folder) {
    this.folder = folder;
    List<String> table = new ArrayList<>();
    for (String line : new DiskSource().read(folder.resolve("relations")).lines().toList()) {
      String word = line.strip().split("\\s+")[0];
      if (word.endsWith(":")) {
        table = new ArrayList<>();
        columns.put(word.substring(0, word.length() - 1), table);
      } else if (!word.isEmpty() && !word.startsWith("#")) {
        table.add(word);
      }
    }
  }

  /** Hands over the named columns of each row. A fault in handling one is reported at its line. */
  void scan(String table, List<String> wanted, Consumer<List<String>> action) {
    List<String> all = columns.getOrDefault(table, List.of());
    if (!all.containsAll(wanted)) {
      throw new SourceException(
          folder.resolve("relations").toString(),
          "the table " + table + " must have the columns " + wanted);
    }
    Path zipped = folder.resolve(table + ".gz");
    Path file = Files.exists(zipped) ? zipped : folder.resolve(table);
    int number = 0;
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.equals(zipped) ? new GZIPInputStream(raw, 1 << 16) : raw) {
      Rows rows = new Rows(in);
      for (number = 1; rows.next(); number++) {
        String[] fields = rows.text().split("@", -1);
        if (fields.length == all.size()) {
          action.accept(wanted.stream().map(name -> unescape(fields[all.indexOf(name)])).toList());
        } else if (!rows.text().isEmpty()) {
          throw new IOException("the row has " + fields.length + " fields, not " + all.size());
        }
      }
    } catch (NoSuchFileException e) {
      throw new SourceException(file.toString(), "no such table, plain or gzipped");
    } catch (CharacterCodingException e) {
      throw new SourceException(file.toString(), number, "the row is not UTF-8");
    } catch (IOException | SourceException | NumberFormatException e) {
      throw new SourceException(
          file.toString(), Math.max(1, number), String.valueOf(e.getMessage()));
    }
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
