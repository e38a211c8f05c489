package dev.wataru.packs;

import org.jspecify.annotations.Nullable;

/** The latest value of each key of the rules topic, such as its global store gives. */
@FunctionalInterface
public interface RecordSource {
  byte @Nullable [] get(String key);
}
