package dev.wataru.packs;

import org.jspecify.annotations.Nullable;

/** Takes records for the rules topic, which must be written in the order given. */
@FunctionalInterface
public interface RecordSink {
  /** A null value is a tombstone. */
  void put(String key, byte @Nullable [] value);
}
