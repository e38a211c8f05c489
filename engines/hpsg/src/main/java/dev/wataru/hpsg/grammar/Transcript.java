package dev.wataru.hpsg.grammar;

import dev.wataru.hpsg.fs.ImageReader;
import dev.wataru.hpsg.fs.ImageWriter;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The texts that a grammar's companion files held when it was compiled. Each reader, such as that
 * of the preprocessor, is given its texts again in the order in which it asked for them. So an
 * image holds no paths.
 */
final class Transcript {
  /** Stands for a file that could not be read. No text file holds this character. */
  private static final String UNREADABLE = "\0";

  private final @Nullable TextSource disk;
  private final Map<String, List<String>> recorded = new TreeMap<>();
  private final Map<String, Supplier<List<String>>> stored = new HashMap<>();

  /** A transcript that reads from a source and records. */
  Transcript(TextSource disk) {
    this.disk = disk;
  }

  /** A transcript that plays back what {@link #write} wrote. */
  Transcript(ImageReader in) {
    this.disk = null;
    for (String reader : in.texts()) {
      int place = in.skip(1);
      stored.put(reader, () -> new ImageReader(ByteBuffer.wrap(in.at(place).bytes())).texts());
    }
  }

  void write(ImageWriter out) {
    out.texts(recorded.keySet());
    for (List<String> texts : recorded.values()) {
      ImageWriter block = new ImageWriter();
      block.texts(texts);
      out.bytes(block.toBytes());
    }
  }

  TextSource source(String reader) {
    TextSource source = disk;
    if (source == null) {
      Iterator<String> texts = stored.getOrDefault(reader, List::of).get().iterator();
      return file -> {
        String text = texts.hasNext() ? texts.next() : UNREADABLE;
        if (text.equals(UNREADABLE)) {
          throw new SourceException(file.toString(), "the file is not in the grammar's image");
        }
        return text;
      };
    }
    List<String> texts = new ArrayList<>();
    recorded.put(reader, texts);
    return file -> {
      texts.add(UNREADABLE);
      String text = source.read(file);
      texts.set(texts.size() - 1, text);
      return text;
    };
  }
}
