package dev.wataru.app;

import dev.wataru.topology.ClusterException;
import dev.wataru.topology.Service;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Holds the process open after Ctrl-C or SIGTERM until a command has cleaned up. */
final class StopSignal implements AutoCloseable {
  private final CompletableFuture<Void> asked = new CompletableFuture<>();
  private final CompletableFuture<Void> done = new CompletableFuture<>();

  StopSignal() {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  asked.complete(null);
                  done.join();
                },
                "stop"));
  }

  /** What to throw, once the signal or a failure has come. */
  Future<RuntimeException> or(CompletableFuture<? extends RuntimeException> failure) {
    return asked
        .<RuntimeException>thenApply(signal -> new CommandException("stopped"))
        .applyToEither(failure, first -> first);
  }

  /**
   * Waits for the signal or an interrupt, and says when the service is first ready.
   *
   * @throws ClusterException if the service fails first
   */
  void await(Service service, Runnable ready) {
    CompletableFuture<ClusterException> failure = service.failure();
    CompletableFuture<Object> end = CompletableFuture.anyOf(asked, failure);
    try {
      while (!end.isDone() && !service.isReady()) {
        Thread.sleep(50);
      }
      if (!end.isDone()) {
        ready.run();
      }
      if (end.get() instanceof ClusterException fault) {
        throw fault;
      }
    } catch (InterruptedException stopped) {
      // The flag stays clear, since the clean-up that follows has to wait for things.
      asked.complete(null);
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    done.complete(null);
  }
}
