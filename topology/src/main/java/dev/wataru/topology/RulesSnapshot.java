package dev.wataru.topology;

import dev.wataru.packs.Catalog;
import dev.wataru.packs.RecordSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The rules topic as a command sees it, with no store. Chunks are the bulk of the topic, so only
 * their offsets are kept, and one is fetched when it is asked for. Thread-safe.
 */
public final class RulesSnapshot implements RecordSource, AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String CHUNK = "chunk/";
  private static final byte[] NONE = {};

  /** Small chunks of files are kept after all: they are corrections, which are soon asked for. */
  private static final String FILE_CHUNK = CHUNK + "file-";

  private static final int KEPT_BYTES = 16 << 10;

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final TopicPartition partition;
  private final Map<String, byte[]> records = new HashMap<>();
  private final Map<String, Long> offsets = new HashMap<>();
  private final Set<String> claims = new LinkedHashSet<>();
  private @Nullable Path folder;
  private long end;

  /** Reads the topic to its end. */
  public RulesSnapshot(Cluster cluster) {
    consumer = cluster.consumer(Topic.RULES);
    partition = new TopicPartition(cluster.name(Topic.RULES), 0);
    try {
      catchUp();
    } catch (RuntimeException e) {
      consumer.close();
      throw e;
    }
  }

  /** Reads what has been written since. */
  public synchronized void catchUp() {
    long last = Objects.requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
    read(end, last, this::note);
    end = last;
  }

  private void note(ConsumerRecord<byte[], byte[]> record) {
    String key = new String(record.key(), StandardCharsets.UTF_8);
    byte[] value = record.value();
    offsets.remove(key);
    if (value == null) {
      claims.remove(key);
    } else if (key.startsWith(Turn.CLAIM)) {
      claims.add(key);
    }
    if (value == null) {
      records.remove(key);
    } else if (!key.startsWith(CHUNK)
        || (key.startsWith(FILE_CHUNK) && value.length <= KEPT_BYTES)) {
      records.put(key, value);
    } else {
      records.put(key, NONE);
      offsets.put(key, record.offset());
    }
  }

  private void read(long from, long to, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
    if (from >= to) {
      return;
    } else if (from == 0) {
      consumer.seekToBeginning(List.of(partition));
    } else {
      consumer.seek(partition, from);
    }
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (consumer.position(partition) < to) {
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        if (record.offset() < to) {
          reader.accept(record);
        }
        deadline = System.nanoTime() + PATIENCE.toNanos();
      }
      if (System.nanoTime() - deadline > 0) {
        throw new ClusterException("the topic " + partition.topic() + " cannot be read", null);
      }
    }
  }

  /** The earliest claim to a {@link Turn} that is not withdrawn. */
  synchronized Optional<String> firstClaim() {
    return claims.stream().findFirst();
  }

  /** The latest value of each key, but with most chunks given as empty. */
  public synchronized Map<String, byte[]> index() {
    return new HashMap<>(records);
  }

  @Override
  public synchronized byte @Nullable [] get(String key) {
    Long offset = offsets.get(key);
    if (offset == null) {
      return records.get(key);
    }
    List<byte[]> found = new ArrayList<>();
    read(
        offset,
        offset + 1,
        record -> {
          if (record.offset() == offset) {
            found.add(record.value());
          }
        });
    return found.isEmpty() ? null : found.get(0);
  }

  /** The version that a pack's new documents get. */
  public Optional<String> activeVersion(String pack) {
    return Catalog.activeVersion(this, pack);
  }

  /** The topic's packs. They can be used until this is closed. */
  public Catalog catalog() throws IOException {
    return new Catalog(this, folder(), List.of());
  }

  /** A folder for layers, which is deleted when this is closed. */
  public synchronized Path folder() throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory("wataru-layers");
    }
    return folder;
  }

  @Override
  public synchronized void close() throws IOException {
    consumer.close();
    if (folder != null) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
