package dev.wataru.topology;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;

/**
 * Whether a cluster answers. Kafka's clients wait out an outage in silence, so a caller who must
 * say so soon asks here. The cluster is probed while someone asks, and while it is down.
 */
public final class Reach implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 3_000;
  private static final Duration SPACING = Duration.ofMillis(500);

  private final Admin admin;
  private CompletableFuture<Boolean> probe = CompletableFuture.completedFuture(true);
  private long due = System.nanoTime();
  private volatile boolean down;
  private volatile boolean closed;

  public Reach(Cluster cluster) {
    admin = cluster.admin();
  }

  /** By the last probe that has ended. It does not block. */
  public boolean isDown() {
    probe();
    return down;
  }

  /** The same, but if the cluster was up, this waits to see that it still is. */
  public boolean isDownNow() {
    return down || !probe().join();
  }

  private synchronized CompletableFuture<Boolean> probe() {
    if (!closed && probe.isDone() && (down || System.nanoTime() - due > 0)) {
      due = System.nanoTime() + SPACING.toNanos();
      probe =
          admin
              .describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
              .clusterId()
              .toCompletionStage()
              .handle((id, failure) -> note(failure == null))
              .toCompletableFuture();
    }
    return probe;
  }

  private boolean note(boolean answered) {
    down = !answered;
    if (down) {
      CompletableFuture.delayedExecutor(SPACING.toMillis(), TimeUnit.MILLISECONDS)
          .execute(this::probe);
    }
    return answered;
  }

  @Override
  public void close() {
    closed = true;
    admin.close(Duration.ZERO);
  }
}
