package dev.wataru.app.grammar;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Does jobs on several threads, and reports them one at a time in the order in which they came. A
 * job is reported by the thread that finishes it or the one before it, so as soon as it can be.
 */
final class InOrder implements AutoCloseable {
  /** Jobs that each thread may be ahead of the reports. */
  private static final int AHEAD = 16;

  private final int threads;
  private final ExecutorService workers;
  private final Deque<CompletableFuture<Void>> pending = new ArrayDeque<>();

  InOrder(int threads) {
    this.threads = threads;
    workers = Executors.newFixedThreadPool(threads);
    pending.add(CompletableFuture.completedFuture(null));
  }

  /** Starts a job, and waits while too many are under way. */
  <T> void submit(Supplier<T> job, Consumer<T> report) {
    pending.add(
        CompletableFuture.supplyAsync(job, workers)
            .thenAcceptBoth(pending.getLast(), (done, before) -> report.accept(done)));
    if (pending.size() > AHEAD * threads) {
      await(pending.remove());
    }
  }

  /** Waits until all jobs are reported. */
  void finish() {
    await(pending.getLast());
  }

  private static void await(CompletableFuture<Void> job) {
    try {
      job.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw e;
    }
  }

  @Override
  public void close() {
    workers.shutdownNow();
  }
}
