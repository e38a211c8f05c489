package dev.wataru.topology;

import dev.wataru.packs.Catalog;
import dev.wataru.packs.Inventory;
import dev.wataru.packs.Manifest;
import dev.wataru.packs.Pack;
import dev.wataru.packs.PackSpec;
import dev.wataru.topology.stages.Packs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The packs of a running instance, to be used and changed from within it. They share their opened
 * engines with its stages. Thread-safe.
 */
public final class LivePacks implements AutoCloseable {
  private final Cluster cluster;
  private final RuleTable table;
  private final Catalog catalog;
  private final Packs packs;
  private @Nullable RulesSnapshot snapshot;

  LivePacks(Cluster cluster, RuleTable table, Catalog catalog) {
    this.cluster = cluster;
    this.table = table;
    this.catalog = catalog;
    this.packs = new PublishedPacks(table, catalog);
  }

  public Packs packs() {
    return packs;
  }

  /** The directions that have a default pack. */
  public List<PackSpec.Direction> directions() {
    return catalog.directions();
  }

  /** Waits until {@link #packs} shows every change that has been made so far. */
  public void catchUp() {
    table.catchUp();
  }

  /** The first use reads the whole rules topic. */
  public synchronized Inventory inventory() {
    return new Inventory(snapshot().index());
  }

  /**
   * Publishes and activates a version, unless its pack's active version is no longer {@code base}.
   *
   * @return whether it did
   */
  public synchronized boolean publish(Pack next, String base) throws IOException {
    try (var topic = new RulesTopic(cluster)) {
      topic.publisher(snapshot()).publish(next, false, message -> {});
    }
    return activate(next.manifest(), Optional.of(base));
  }

  /**
   * Activates a published version, unless its pack's active version is not the expected one.
   *
   * @return whether it did
   */
  public synchronized boolean activate(Manifest version, Optional<String> expected) {
    RulesSnapshot rules = snapshot();
    Optional<String> base = expected.or(() -> rules.activeVersion(version.spec().name()));
    boolean done;
    try (var topic = new RulesTopic(cluster)) {
      done = topic.activate(rules, base, version, false);
    }
    catchUp();
    return done;
  }

  private RulesSnapshot snapshot() {
    if (snapshot == null) {
      snapshot = new RulesSnapshot(cluster);
    }
    snapshot.catchUp();
    return snapshot;
  }

  @Override
  public synchronized void close() {
    try {
      if (snapshot != null) {
        snapshot.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
