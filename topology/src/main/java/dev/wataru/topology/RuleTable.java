package dev.wataru.topology;

import dev.wataru.packs.RecordSource;
import dev.wataru.topology.stages.UnavailableException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * The rules topic in a RocksDB global store. It is a Streams application of its own, so that all
 * the stages of a process share one copy.
 */
final class RuleTable implements RecordSource {
  private static final String STORE = "rules";

  /** The longest that a record waits for the store to catch up before its stage starts again. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Cluster cluster;
  private final Admin admin;
  private final KafkaStreams streams;
  private final CompletableFuture<ReadOnlyKeyValueStore<String, byte[]>> store =
      new CompletableFuture<>();

  /** The store holds every record before this offset. */
  private final AtomicLong position = new AtomicLong();

  RuleTable(Cluster cluster, Admin admin, Function<Topology, KafkaStreams> application) {
    this.cluster = cluster;
    this.admin = admin;
    this.streams =
        application.apply(
            new Topology()
                .addGlobalStore(
                    Stores.keyValueStoreBuilder(
                            Stores.persistentKeyValueStore(STORE),
                            Serdes.String(),
                            Serdes.ByteArray())
                        .withLoggingDisabled(),
                    "rules-source",
                    new StringDeserializer(),
                    new ByteArrayDeserializer(),
                    cluster.name(Topic.RULES),
                    "rules-update",
                    Update::new));
  }

  /** Loads the store, and then follows the topic. */
  void start() {
    try {
      long end = end();
      streams.start();
      store.complete(
          streams.store(
              StoreQueryParameters.fromNameAndType(STORE, QueryableStoreTypes.keyValueStore())));
      position.accumulateAndGet(end, Math::max);
    } catch (RuntimeException e) {
      store.completeExceptionally(e);
      throw e;
    }
  }

  @Override
  public byte @Nullable [] get(String key) {
    try {
      return store.get(PATIENCE.toSeconds(), TimeUnit.SECONDS).get(key);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unavailable(e);
    } catch (ExecutionException | TimeoutException | IllegalStateException | KafkaException e) {
      throw unavailable(e);
    }
  }

  /** Waits until the store holds all that the topic holds now. */
  void catchUp() {
    try {
      long end = end();
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (position.get() < end) {
        if (System.nanoTime() - deadline > 0) {
          throw unavailable(null);
        }
        Thread.sleep(10);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unavailable(e);
    } catch (ClusterException e) {
      throw unavailable(e);
    }
  }

  private long end() {
    var partition = new TopicPartition(cluster.name(Topic.RULES), 0);
    return cluster
        .await(admin.listOffsets(Map.of(partition, OffsetSpec.latest())).partitionResult(partition))
        .offset();
  }

  private static UnavailableException unavailable(@Nullable Throwable cause) {
    return new UnavailableException("the rule store is not up to date", cause);
  }

  private final class Update extends ContextualProcessor<String, byte[], Void, Void> {
    @Override
    public void process(Record<String, byte[]> record) {
      KeyValueStore<String, byte[]> rules = context().getStateStore(STORE);
      rules.put(record.key(), record.value());
      context()
          .recordMetadata()
          .ifPresent(place -> position.accumulateAndGet(place.offset() + 1, Math::max));
    }
  }
}
