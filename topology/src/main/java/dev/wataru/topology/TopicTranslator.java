package dev.wataru.topology;

import dev.wataru.schemas.Document;
import dev.wataru.topology.stages.Translator;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Sends a list of documents to a service, a few at a time, and awaits their translations. */
public final class TopicTranslator implements Translator, AutoCloseable {
  /**
   * Each stage works off its backlog before the next gets much, so results flow only if the backlog
   * is short. About as many documents are kept under way as were answered in this long.
   */
  private static final Duration BACKLOG = Duration.ofSeconds(10);

  private static final int FEWEST_OPEN = 4;
  private static final int MOST_OPEN = 256;
  private static final Duration POLL = Duration.ofMillis(100);

  private final Cluster cluster;
  private final Exchange exchange;
  private final Duration patience;
  private final Future<? extends RuntimeException> failure;
  private final Deque<Long> answerTimes = new ArrayDeque<>();

  /**
   * Connects to a service's topics.
   *
   * @param patience how long to wait while no answer at all comes
   * @param failure ends the wait early, by being thrown, if it completes
   */
  public TopicTranslator(
      Channels channels, Duration patience, Future<? extends RuntimeException> failure) {
    this.cluster = channels.cluster();
    this.exchange = new Exchange(channels, Duration.ofMinutes(1), null);
    this.patience = patience;
    this.failure = failure;
  }

  /** Each document is sent with a fresh id, which is also its key. */
  @Override
  public void translate(List<Document> documents, Consumer<Result> results)
      throws InterruptedException {
    Deque<CompletableFuture<Result>> pending = new ArrayDeque<>();
    var answered = new Semaphore(0);
    int sent = 0;
    int open = 0;
    long deadline = System.nanoTime() + patience.toNanos();
    while (sent < documents.size() || !pending.isEmpty()) {
      for (; sent < documents.size() && open < window(); sent++, open++) {
        CompletableFuture<Result> result = exchange.submit(documents.get(sent));
        result.whenComplete((value, fault) -> answered.release());
        pending.add(result);
      }
      if (answered.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
        open--;
        answerTimes.add(System.nanoTime());
        deadline = System.nanoTime() + patience.toNanos();
      }
      while (!pending.isEmpty() && pending.element().isDone()) {
        // The caller's message comes from the failure's cause.
        results.accept(pending.remove().join());
      }
      if (failure.isDone()) {
        throw cluster.await(failure);
      }
      if (!pending.isEmpty() && System.nanoTime() - deadline > 0) {
        throw new ClusterException(
            "no translation has come for "
                + patience.toSeconds()
                + " s; is `wataru serve` running with all its stages?",
            null);
      }
    }
  }

  private int window() {
    while (!answerTimes.isEmpty()
        && System.nanoTime() - answerTimes.element() > BACKLOG.toNanos()) {
      answerTimes.remove();
    }
    return Math.min(MOST_OPEN, FEWEST_OPEN + answerTimes.size());
  }

  @Override
  public void close() {
    exchange.close();
  }
}
