package dev.wataru.hpsg.grammar;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Results that are kept across sentences. It has two generations, and when the young one is full
 * the old one is dropped, so what is in use stays. Thread-safe.
 */
public final class Memo<K, V> {
  private final long capacity;
  private final ToIntFunction<V> weight;
  private final AtomicLong filled = new AtomicLong();
  private volatile Map<K, V> young = new ConcurrentHashMap<>();
  private volatile Map<K, V> old = new ConcurrentHashMap<>();

  /** A memo that takes about so many megabytes, given the bytes of each value with its key. */
  public Memo(int megabytes, ToIntFunction<V> bytes) {
    this.capacity = (long) megabytes << 19;
    this.weight = bytes;
  }

  public @Nullable V get(K key) {
    V value = young.get(key);
    if (value == null) {
      value = old.get(key);
      if (value != null) {
        put(key, value);
      }
    }
    return value;
  }

  public void put(K key, V value) {
    young.put(key, value);
    long now = filled.addAndGet(weight.applyAsInt(value));
    if (now > capacity && filled.compareAndSet(now, 0)) {
      old = young;
      young = new ConcurrentHashMap<>();
    }
  }
}
