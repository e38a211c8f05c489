package dev.wataru.topology;

import dev.wataru.schemas.Stage;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells how long work that was begun has gone without a commit. A stage that is stuck on a record,
 * or is fenced and replays it for ever, looks healthy to Kafka Streams. Lag alone would not do
 * either: an idle partition that ends in an aborted transaction keeps some.
 */
final class Watchdog {
  private final LongSupplier nanos;
  private final Map<TopicPartition, Begun> open = new ConcurrentHashMap<>();

  /** The last offset begun in a partition, the last commit seen there, and when it was new. */
  private record Begun(Stage stage, long offset, long committed, long since) {}

  Watchdog(LongSupplier nanos) {
    this.nanos = nanos;
  }

  void began(Stage stage, TopicPartition partition, long offset) {
    open.merge(
        partition,
        new Begun(stage, offset, -1, nanos.getAsLong()),
        (old, next) -> new Begun(stage, offset, old.committed, old.since));
  }

  /** Takes note of the group's commit, which may be another instance's. */
  void committed(TopicPartition partition, long offset) {
    open.computeIfPresent(
        partition,
        (same, old) -> {
          if (offset > old.offset) {
            return null;
          }
          return offset == old.committed
              ? old
              : new Begun(old.stage, old.offset, offset, nanos.getAsLong());
        });
  }

  /** Starts the clocks again: no instance can commit while the cluster is away. */
  void excuse() {
    open.replaceAll(
        (same, old) -> new Begun(old.stage, old.offset, old.committed, nanos.getAsLong()));
  }

  Duration stalled(Stage stage) {
    long now = nanos.getAsLong();
    return Duration.ofNanos(
        open.values().stream()
            .filter(begun -> begun.stage == stage)
            .mapToLong(begun -> now - begun.since)
            .max()
            .orElse(0));
  }
}
