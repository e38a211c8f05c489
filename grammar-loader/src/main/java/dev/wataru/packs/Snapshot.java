package dev.wataru.packs;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules topic in memory, for publishing, listing and pruning. Of chunks, which are its bulk, it
 * keeps only the keys.
 */
public final class Snapshot implements RecordSource, RecordSink {
  private final Set<String> keys = new TreeSet<>();
  private final Map<String, byte[]> values = new HashMap<>();

  @Override
  public void put(String key, byte @Nullable [] value) {
    if (value == null) {
      keys.remove(key);
      values.remove(key);
    } else {
      keys.add(key);
      if (!key.startsWith(Keys.CHUNK)) {
        values.put(key, value);
      }
    }
  }

  @Override
  public byte @Nullable [] get(String key) {
    return values.get(key);
  }

  Stream<String> keys(String prefix) {
    return keys.stream().filter(key -> key.startsWith(prefix));
  }
}
