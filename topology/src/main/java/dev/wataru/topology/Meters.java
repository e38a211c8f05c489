package dev.wataru.topology;

import dev.wataru.schemas.Answer;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Status;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The metrics of one instance. Each exists from the start, so that its first event shows as a rise.
 * Work is counted as it is done, and so again if its transaction is aborted.
 */
final class Meters {
  private static final Duration[] STAGE_BUCKETS =
      millis(1, 5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 60_000);
  private static final Duration[] DOCUMENT_BUCKETS =
      millis(50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 30_000, 60_000, 300_000, 3_600_000);

  private final MeterRegistry registry;
  private final Map<Stage, AtomicLong> entries = new ConcurrentHashMap<>();

  Meters(MeterRegistry registry, List<Stage> stages) {
    this.registry = registry;
    for (Stage stage : stages) {
      work(stage);
      deadLetters(stage);
      restarts(stage.name());
    }
    if (stages.contains(Stage.assemble)) {
      ServiceSettings.ALL_STAGES.forEach(this::lost);
      for (Status status : Status.values()) {
        documents(status);
        sentences(status);
      }
      unrepeatable();
      latency();
    }
    gauge("rocksdb.cache.bytes", "Memory in use by RocksDB", SharedRocksMemory::used);
    gauge("rocksdb.cache.limit.bytes", "Its bound", () -> SharedRocksMemory.TOTAL_BYTES);
  }

  private static Duration[] millis(int... bounds) {
    return IntStream.of(bounds).mapToObj(Duration::ofMillis).toArray(Duration[]::new);
  }

  void gauge(String name, String help, Supplier<Number> value, String... tags) {
    Gauge.builder("wataru." + name, value).description(help).tags(tags).register(registry);
  }

  private Counter counter(String name, String help, String... tags) {
    return Counter.builder("wataru." + name).description(help).tags(tags).register(registry);
  }

  Timer work(Stage stage) {
    return Timer.builder("wataru.stage")
        .description("A stage's work on one sentence or document")
        .tag("stage", stage.name())
        .serviceLevelObjectives(STAGE_BUCKETS)
        .register(registry);
  }

  Timer latency() {
    return Timer.builder("wataru.document")
        .description("From a document's timestamp to its translation")
        .serviceLevelObjectives(DOCUMENT_BUCKETS)
        .register(registry);
  }

  Counter deadLetters(Stage stage) {
    return counter("dead.letters", "Records that could not be decoded", "stage", stage.name());
  }

  Counter restarts(String stage) {
    return counter("stage.restarts", "Threads started again after an outage", "stage", stage);
  }

  /** The number of entries in this instance's stores of a stage. */
  AtomicLong entries(Stage stage) {
    return entries.computeIfAbsent(
        stage,
        unused -> {
          var count = new AtomicLong();
          gauge("store.entries", "Parts of unfinished work", count::get, "stage", stage.name());
          return count;
        });
  }

  void delivered(Status status, List<Answer> answers) {
    documents(status).increment();
    for (Answer answer : answers) {
      sentences(answer.getStatus()).increment();
      if (answer.getStage() != null) {
        lost(answer.getStage()).increment();
      }
      if (!answer.getRepeatable()) {
        unrepeatable().increment();
      }
    }
  }

  private Counter documents(Status status) {
    return counter("documents", "Documents answered", "status", status.name());
  }

  private Counter sentences(Status status) {
    return counter("sentences", "Sentences answered", "status", status.name());
  }

  private Counter lost(Stage stage) {
    return counter("sentences.lost", "Sentences by where they were lost", "stage", stage.name());
  }

  private Counter unrepeatable() {
    return counter("sentences.unrepeatable", "Answers shaped by the clock or the machine");
  }
}
