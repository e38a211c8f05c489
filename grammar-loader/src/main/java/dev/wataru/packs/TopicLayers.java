package dev.wataru.packs;

import dev.wataru.api.RuleStore;
import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Layers as records of the rules topic. A file, or the rules of one anchor, is cut into chunks, of
 * which all but the last are full.
 */
final class TopicLayers implements LayerSource {
  /** Leaves room under 512 KB for the key and the record's framing. */
  static final int CHUNK_BYTES = 500_000;

  private final RecordSource records;
  private final Path folder;
  private final Map<String, Path> verified = new ConcurrentHashMap<>();

  /** Assembles files in {@code folder}, which other readers of the same topic may share. */
  TopicLayers(RecordSource records, Path folder) {
    this.records = records;
    this.folder = folder;
  }

  /** Gives the chunks of a layer, and then the record that says that it is whole. */
  static void write(Layer layer, Path file, RecordSink sink) throws IOException {
    if (layer.kind() == Layer.Kind.RULES) {
      RuleFile.open(file).forEach((anchor, rules) -> writeRules(layer, anchor, rules, sink));
    } else {
      try (InputStream in = Files.newInputStream(file)) {
        for (int i = 0; i < chunks(layer); i++) {
          sink.put(Keys.chunk(layer, i, ""), in.readNBytes(CHUNK_BYTES));
        }
      }
    }
    sink.put(Keys.LAYER + Keys.id(layer), Keys.value(Long.toString(layer.size())));
  }

  /** The last chunk is never full, even if it must be empty, so a reader knows where to stop. */
  private static void writeRules(Layer layer, String anchor, ByteBuffer rules, RecordSink sink) {
    int count = rules.remaining() / CHUNK_BYTES + 1;
    for (int i = 0; i < count; i++) {
      byte[] chunk = new byte[Math.min(CHUNK_BYTES, rules.remaining())];
      rules.get(chunk);
      sink.put(Keys.chunk(layer, i, anchor), chunk);
    }
  }

  private static long chunks(Layer layer) {
    return (layer.size() + CHUNK_BYTES - 1) / CHUNK_BYTES;
  }

  @Override
  public RuleStore rules(Layer layer) {
    return anchor -> {
      byte[] chunk = records.get(Keys.chunk(layer, 0, anchor));
      if (chunk == null) {
        // A pruned layer must not pass for one that has no such rules.
        required(layer, Keys.LAYER + Keys.id(layer));
        return List.of();
      }
      ByteArrayOutputStream whole = new ByteArrayOutputStream(chunk.length);
      whole.writeBytes(chunk);
      for (int i = 1; chunk.length == CHUNK_BYTES; i++) {
        chunk = required(layer, Keys.chunk(layer, i, anchor));
        whole.writeBytes(chunk);
      }
      return RuleFile.decode(ByteBuffer.wrap(whole.toByteArray()));
    };
  }

  @Override
  public Path file(Layer layer) throws IOException {
    Path known = verified.get(layer.sha256());
    if (known != null && Files.exists(known)) {
      return known;
    }
    Path file = folder.resolve(layer.sha256());
    Folders.locked(folder, waiting -> {}, () -> layer.isIn(file) ? file : assemble(layer, file));
    verified.put(layer.sha256(), file);
    return file;
  }

  private Path assemble(Layer layer, Path file) throws IOException {
    dropPruned();
    Path part = folder.resolve(".part");
    try {
      MessageDigest digest = Sha256.digest();
      try (OutputStream out = new DigestOutputStream(Files.newOutputStream(part), digest)) {
        for (int i = 0; i < chunks(layer); i++) {
          out.write(required(layer, Keys.chunk(layer, i, "")));
        }
      }
      if (!Sha256.hex(digest).equals(layer.sha256())) {
        throw refusal(layer, "does not match its hash");
      }
      Folders.move(part, file);
      return file;
    } finally {
      Files.deleteIfExists(part);
    }
  }

  /** Makes room whenever a file is added, so that the folder does not outgrow the topic. */
  private void dropPruned() throws IOException {
    for (Path file : Folders.list(folder)) {
      String name = file.getFileName().toString();
      if (Sha256.FORM.matcher(name).matches()
          && records.get(Keys.LAYER + Keys.id(Layer.Kind.FILE, name)) == null) {
        Files.delete(file);
      }
    }
  }

  private byte[] required(Layer layer, String key) {
    byte[] value = records.get(key);
    if (value == null) {
      throw refusal(layer, "is incomplete");
    }
    return value;
  }

  private static PackException refusal(Layer layer, String cause) {
    return new PackException(
        layer.describe()
            + " in the rules topic "
            + cause
            + "; send it again with `wataru pack publish --force`");
  }
}
