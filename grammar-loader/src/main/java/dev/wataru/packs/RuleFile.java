package dev.wataru.packs;

import dev.wataru.api.RuleStore;
import dev.wataru.semantics.SourceException;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A layer of rules as a mapped file: a header, the offset of each group and of the end, then the
 * groups in the byte order of their anchors. A group is an anchor and its rules, each after its
 * length. A look-up is a binary search, so the size of a layer costs no heap.
 */
public final class RuleFile implements RuleStore {
  /** An anchor is part of a record's key. */
  static final int MAX_ANCHOR_BYTES = 4096;

  private static final int MAGIC = 0x5752554C; // WRUL
  private static final int FORMAT = 1;
  private static final int HEADER = 3 * Integer.BYTES;

  private final ByteBuffer data;
  private final int count;

  private RuleFile(ByteBuffer data) {
    this.data = data;
    this.count = data.getInt(2 * Integer.BYTES);
  }

  /** Opens a file whose checksum the caller has verified. */
  static RuleFile open(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
      ByteBuffer data = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
      if (data.limit() < HEADER
          || data.getInt(0) != MAGIC
          || data.getInt(Integer.BYTES) != FORMAT) {
        throw new SourceException(
            file.toString(),
            "this is no rule layer of format " + FORMAT + "; build the pack again");
      }
      return new RuleFile(data);
    }
  }

  /** Writes a file of the rules that {@code source} hands over with their anchors, and opens it. */
  public static RuleStore of(Consumer<BiConsumer<String, byte[]>> source, Path file)
      throws IOException {
    Writer writer = new Writer();
    source.accept(writer::add);
    writer.write(file);
    return open(file);
  }

  @Override
  public List<byte[]> rules(String anchor) {
    byte[] wanted = anchor.getBytes(StandardCharsets.UTF_8);
    int index = firstFrom(wanted);
    if (index == count) {
      return List.of();
    }
    ByteBuffer group = group(index);
    return Arrays.equals(take(group), wanted) ? decode(group) : List.of();
  }

  /** The first group whose anchor is not less than the given one, or else their number. */
  private int firstFrom(byte[] anchor) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Arrays.compareUnsigned(take(group(middle)), anchor) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The anchors that begin with a prefix, in order. */
  Stream<String> anchors(String prefix) {
    return IntStream.range(firstFrom(prefix.getBytes(StandardCharsets.UTF_8)), count)
        .mapToObj(index -> new String(take(group(index)), StandardCharsets.UTF_8))
        .takeWhile(anchor -> anchor.startsWith(prefix));
  }

  /** Gives each anchor with its rules in the form that {@link #decode} reads. */
  void forEach(BiConsumer<String, ByteBuffer> action) {
    for (int i = 0; i < count; i++) {
      ByteBuffer group = group(i);
      action.accept(new String(take(group), StandardCharsets.UTF_8), group);
    }
  }

  static List<byte[]> decode(ByteBuffer encoded) {
    List<byte[]> rules = new ArrayList<>();
    while (encoded.hasRemaining()) {
      rules.add(take(encoded));
    }
    return rules;
  }

  private ByteBuffer group(int index) {
    int start = data.getInt(HEADER + index * Integer.BYTES);
    return data.slice(start, data.getInt(HEADER + (index + 1) * Integer.BYTES) - start);
  }

  private static byte[] take(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.getInt()];
    buffer.get(bytes);
    return bytes;
  }

  /** Gathers the rules of a layer. */
  static final class Writer {
    private final Map<byte[], List<byte[]>> groups = new TreeMap<>(Arrays::compareUnsigned);

    void add(String anchor, byte[] rule) {
      byte[] key = anchor.getBytes(StandardCharsets.UTF_8);
      if (key.length > MAX_ANCHOR_BYTES) {
        throw new PackException(
            "the anchor %.40s... is longer than %d bytes".formatted(anchor, MAX_ANCHOR_BYTES));
      }
      groups.computeIfAbsent(key, k -> new ArrayList<>(List.of(k))).add(rule.clone());
    }

    boolean isEmpty() {
      return groups.isEmpty();
    }

    void write(Path file) throws IOException {
      try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
        out.writeInt(MAGIC);
        out.writeInt(FORMAT);
        out.writeInt(groups.size());
        long offset = HEADER + (groups.size() + 1L) * Integer.BYTES;
        out.writeInt((int) offset);
        for (List<byte[]> group : groups.values()) {
          offset += group.stream().mapToLong(item -> Integer.BYTES + item.length).sum();
          if (offset > Integer.MAX_VALUE) {
            throw new PackException("a layer of rules may not be larger than 2 GB");
          }
          out.writeInt((int) offset);
        }
        for (List<byte[]> group : groups.values()) {
          for (byte[] item : group) {
            out.writeInt(item.length);
            out.write(item);
          }
        }
      }
    }
  }
}
