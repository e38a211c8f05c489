package dev.wataru.topology;

import dev.wataru.schemas.Stage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether an instance is ready and alive, by its stages' states and their committed offsets. */
public final class Health {
  private static final Logger LOG = LoggerFactory.getLogger(Health.class);
  private static final Duration INTERVAL = Duration.ofSeconds(2);

  private final Cluster cluster;
  private final Admin admin;
  private final Meters meters;
  private final Watchdog watchdog;
  private final Map<Stage, KafkaStreams> stages = new ConcurrentHashMap<>();
  private final Set<Stage> started = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "health"));
  private volatile List<Position> positions = List.of();
  private volatile boolean reachable = true;

  Health(Cluster cluster, Admin admin, Meters meters, Watchdog watchdog) {
    this.cluster = cluster;
    this.admin = admin;
    this.meters = meters;
    this.watchdog = watchdog;
  }

  void watch(Stage stage, KafkaStreams streams) {
    if (stages.isEmpty()) {
      long millis = INTERVAL.toMillis();
      timer.scheduleWithFixedDelay(this::check, millis, millis, TimeUnit.MILLISECONDS);
    }
    stages.put(stage, streams);
    String[] tag = {"stage", stage.name()};
    meters.gauge(
        "stage.running", "1 unless rebalancing or stopped", () -> isRunning(streams) ? 1 : 0, tag);
    meters.gauge(
        "stage.lag.records", "Unread offsets of own partitions", () -> lag(stage, streams), tag);
    meters.gauge(
        "stage.stalled.seconds",
        "How long begun work has had no commit",
        () -> watchdog.stalled(stage).toSeconds(),
        tag);
  }

  private static boolean isRunning(KafkaStreams streams) {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  private long lag(Stage stage, KafkaStreams streams) {
    Set<TopicPartition> own =
        streams.metadataForLocalThreads().stream()
            .flatMap(thread -> thread.activeTasks().stream())
            .flatMap(task -> task.topicPartitions().stream())
            .collect(Collectors.toSet());
    return positions.stream()
        .filter(position -> position.stage() == stage && own.contains(position.partition()))
        .mapToLong(Position::lag)
        .sum();
  }

  private void check() {
    noteStarted();
    try {
      positions = Position.of(cluster, admin, List.copyOf(stages.keySet()));
      positions.forEach(position -> watchdog.committed(position.partition(), position.committed()));
      reachable = true;
    } catch (ClusterException e) {
      watchdog.excuse();
      if (reachable && !timer.isShutdown()) {
        LOG.warn("Not ready, as {}", e.getMessage());
      }
      reachable = false;
    }
  }

  private void noteStarted() {
    stages.forEach(
        (stage, streams) -> {
          if (isRunning(streams)) {
            started.add(stage);
          }
        });
  }

  /** Why the instance is not ready, if it is not. A later rebalance is part of its work. */
  public Optional<String> unready() {
    noteStarted();
    if (timer.isShutdown()) {
      return Optional.of("stopping");
    }
    if (!reachable) {
      return Optional.of("the Kafka cluster does not answer");
    }
    return stages.keySet().stream()
        .filter(stage -> !started.contains(stage))
        .sorted()
        .findFirst()
        .map(stage -> stage + " is starting");
  }

  /** Which stage has begun work but committed nothing for longer than a limit, if any has. */
  public Optional<String> stalled(Duration limit) {
    return stages.keySet().stream()
        .filter(stage -> watchdog.stalled(stage).compareTo(limit) > 0)
        .sorted()
        .findFirst()
        .map(stage -> stage + " has committed nothing for over " + limit.toSeconds() + " s");
  }

  void stop() {
    timer.shutdownNow();
  }
}
