package dev.wataru.api;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Costly things, each made once and kept for as long as anyone holds it. Thread-safe. */
public final class Shared<K, V> {
  private final Map<K, WeakReference<V>> made = new HashMap<>();

  /** The value of a key. Making one blocks all callers, so it should defer its real work. */
  public synchronized V get(K key, Supplier<V> maker) {
    WeakReference<V> known = made.get(key);
    V value = known == null ? null : known.get();
    if (value == null) {
      made.values().removeIf(reference -> reference.refersTo(null));
      value = maker.get();
      made.put(key, new WeakReference<>(value));
    }
    return value;
  }
}
