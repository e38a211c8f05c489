package dev.wataru.topology;

import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A task's store of unfinished work. It counts its entries, which RocksDB only estimates. */
final class Parts implements AutoCloseable {
  private final KeyValueStore<String, byte[]> store;
  private final AtomicLong total;
  private long own;

  Parts(KeyValueStore<String, byte[]> store, AtomicLong total) {
    this.store = store;
    this.total = total;
    try (KeyValueIterator<String, byte[]> restored = store.all()) {
      restored.forEachRemaining(entry -> count(1));
    }
  }

  private void count(long change) {
    own += change;
    total.addAndGet(change);
  }

  byte @Nullable [] get(String key) {
    return store.get(key);
  }

  /** Sets an entry, and says whether it is new. */
  boolean put(String key, byte[] value) {
    boolean fresh = store.get(key) == null;
    store.put(key, value);
    count(fresh ? 1 : 0);
    return fresh;
  }

  /** Removes an entry and gives its value. */
  byte @Nullable [] take(String key) {
    byte[] value = store.delete(key);
    count(value == null ? 0 : -1);
    return value;
  }

  @Override
  public void close() {
    count(-own);
  }
}
