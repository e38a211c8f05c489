package dev.wataru.gateway;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.Translation;
import dev.wataru.topology.Channels;
import dev.wataru.topology.Exchange;
import dev.wataru.topology.LivePacks;
import dev.wataru.topology.Reach;
import dev.wataru.topology.stages.Packs;
import dev.wataru.topology.stages.Split;
import dev.wataru.topology.stages.Translator.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** What the routes stand on: the topics, the packs, and this process's own engines. */
final class Backend implements AutoCloseable {
  /** How long a request waits for its translation. */
  static final Duration PATIENCE = Duration.ofSeconds(60);

  /** A trace may have megabytes, so only this many sentences are explained for one request. */
  static final int TRACED_SENTENCES = 32;

  private static final Duration GLANCE = Duration.ofMillis(250);
  private static final Duration SENDING = Duration.ofSeconds(3);
  private static final Duration QUEUEING = Duration.ofSeconds(10);
  private static final int LOCAL_JOBS = 2;

  final LivePacks live;
  private final Reach reach;
  private final Exchange exchange;
  private final Semaphore local = new Semaphore(LOCAL_JOBS, true);

  /** Work that runs an engine. */
  interface Job<T> {
    T run() throws IOException, InterruptedException;
  }

  Backend(Channels channels, LivePacks live, Consumer<Translation> observer) {
    this.live = live;
    this.exchange = new Exchange(channels, SENDING, observer);
    this.reach = new Reach(channels.cluster());
  }

  /** Precedes a call that would wait out an outage. */
  void requireCluster() {
    requireUp(reach.isDownNow());
  }

  private static void requireUp(boolean down) {
    if (down) {
      throw Refusal.unavailable("the Kafka cluster does not answer");
    }
  }

  /** The active version and direction that the parameters pack, from and to choose. */
  Packs.Choice choose(Fields fields) {
    return choose(document(fields, ""));
  }

  Packs.Choice choose(Document document) {
    requireUp(reach.isDown());
    return live.packs().choose(document);
  }

  static Document document(Fields fields, String text) {
    return Document.newBuilder()
        .setText(text)
        .setPack(fields.optional("pack"))
        .setFrom(fields.optional("from"))
        .setTo(fields.optional("to"))
        .build();
  }

  /** A document as the service will cut it. */
  Split.Parts split(Document document) {
    requireUp(reach.isDown());
    return new Split(live.packs()).split("", document);
  }

  static int sentences(Split.Parts parts) {
    return parts.sentences().size() + parts.answered().size();
  }

  CompletableFuture<Result> submit(String id, Document document) {
    requireUp(reach.isDown());
    return exchange.submit(id, document);
  }

  /** Waits for a future to end, and says whether it did in time. An outage ends the wait. */
  boolean await(CompletableFuture<?> future, Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!future.isDone() && System.nanoTime() - deadline < 0) {
      try {
        future.get(GLANCE.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        requireUp(reach.isDown());
      } catch (ExecutionException e) {
        throw Refusal.of(e);
      }
    }
    return future.isDone();
  }

  /** A translation, unless the service has refused its document. */
  static Translation accepted(Translation translation) {
    String reason = translation.getReason();
    if (translation.getVersion() == null && reason != null) {
      throw reason.contains("the limit of") ? Refusal.tooLarge(reason) : Refusal.malformed(reason);
    }
    return translation;
  }

  /** Runs what no topic offers in this process, beside its stages. */
  <T> T locally(Job<T> job) throws IOException, InterruptedException {
    if (!local.tryAcquire(QUEUEING.toSeconds(), TimeUnit.SECONDS)) {
      throw Refusal.busy("this instance's engines are busy; try again");
    }
    try {
      return job.run();
    } finally {
      local.release();
    }
  }

  @Override
  public void close() {
    exchange.close();
    reach.close();
    live.close();
  }
}
