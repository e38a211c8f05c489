package dev.wataru.topology;

import dev.wataru.packs.Manifest;
import dev.wataru.packs.Pack;
import dev.wataru.packs.Publisher;
import dev.wataru.packs.RecordSink;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Reads and writes the rules topic without a running service, for the {@code pack} commands. */
public final class RulesTopic implements RecordSink, AutoCloseable {
  private final Cluster cluster;
  private final KafkaProducer<byte[], byte[]> producer;
  private final Deque<Future<?>> unconfirmed = new ArrayDeque<>();

  /** Connects, and creates the topic if it is missing. */
  public RulesTopic(Cluster cluster) {
    cluster.create(List.of(Topic.RULES), 1);
    this.cluster = cluster;
    this.producer = cluster.producer();
  }

  /**
   * The latest value of each key. The chunks of layers are the bulk of the topic and are read only
   * by services, so they are given as empty.
   */
  public Map<String, byte[]> read() throws IOException {
    try (var snapshot = new RulesSnapshot(cluster)) {
      return snapshot.index();
    }
  }

  /**
   * Publishes a pack version and makes it the active one. It keeps the last one's corrections.
   *
   * @param makeDefault take its directions over from other packs
   */
  public void activate(Pack build, boolean makeDefault, Consumer<String> progress)
      throws IOException {
    try (var snapshot = new RulesSnapshot(cluster)) {
      while (true) {
        Optional<String> base = snapshot.activeVersion(build.spec().name());
        Pack pack = snapshot.catalog().withCorrections(build, progress);
        publisher(snapshot).publish(pack, false, progress);
        if (activate(snapshot, base, pack.manifest(), makeDefault)) {
          return;
        }
      }
    }
  }

  /** What writes to this topic, given what it holds. */
  public Publisher publisher(RulesSnapshot snapshot) {
    return new Publisher(snapshot, this, Clock.systemUTC());
  }

  /**
   * Activates a published version, unless another command has changed its pack's active version.
   *
   * @param base the active version from which this one was made
   * @return whether it did. If not, the snapshot shows the other's change
   */
  public boolean activate(
      RulesSnapshot snapshot, Optional<String> base, Manifest next, boolean makeDefault) {
    Turn turn = Turn.take(this, snapshot);
    try (turn) {
      Optional<String> active = snapshot.activeVersion(next.spec().name());
      if (!active.equals(base) && !active.equals(Optional.of(next.version()))) {
        return false;
      }
      publisher(snapshot).activate(next, makeDefault);
      return true;
    }
  }

  /** Writes a record. After one has failed, no more are taken. */
  @Override
  public void put(String key, byte @Nullable [] value) {
    while (!unconfirmed.isEmpty() && unconfirmed.element().isDone()) {
      cluster.await(unconfirmed.element());
      unconfirmed.remove();
    }
    unconfirmed.add(
        producer.send(
            new ProducerRecord<>(
                cluster.name(Topic.RULES), 0, key.getBytes(StandardCharsets.UTF_8), value)));
  }

  /** Waits until every record so far is written. */
  void flush() {
    producer.flush();
    unconfirmed.forEach(cluster::await);
    unconfirmed.clear();
  }

  /** Waits until every record is written. */
  @Override
  public void close() {
    producer.close();
    unconfirmed.forEach(cluster::await);
  }
}
