package dev.wataru.topology;

import dev.wataru.packs.Catalog;
import dev.wataru.packs.CompiledPack;
import dev.wataru.schemas.Stage;
import dev.wataru.serdes.RegistryException;
import dev.wataru.topology.stages.EngineStages;
import dev.wataru.topology.stages.Packs;
import dev.wataru.topology.stages.Split;
import dev.wataru.topology.stages.UnavailableException;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance: its stages, and the rule store that they share. */
public final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);
  private static final String RULES = "rules";

  /** Keeps a thread that fails at once from starting again in a tight loop. */
  private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);

  /** How long a stopping instance waits for a sign of the cluster. */
  private static final Duration PROBE = Duration.ofSeconds(3);

  private final Cluster cluster;
  private final ServiceSettings settings;
  private final Admin admin;
  private final OrphanedTransactions orphans;
  private final Meters meters;
  private final Watchdog watchdog = new Watchdog(System::nanoTime);
  private final Health health;
  private final Map<String, KafkaStreams> applications = new LinkedHashMap<>();
  private final CompletableFuture<ClusterException> failure = new CompletableFuture<>();
  private @Nullable LivePacks live;

  private Service(Cluster cluster, ServiceSettings settings, MeterRegistry registry) {
    this.cluster = cluster;
    this.settings = settings;
    this.admin = cluster.admin();
    this.orphans = new OrphanedTransactions(cluster, admin);
    this.meters = new Meters(registry, settings.stages());
    this.health = new Health(cluster, admin, meters, watchdog);
  }

  /**
   * Starts the stages on topics that exist, and returns once the rule store is loaded.
   *
   * @param nearby packs on this machine, which need not be assembled from the store
   */
  public static Service start(
      Channels channels,
      ServiceSettings settings,
      List<CompiledPack> nearby,
      MeterRegistry registry) {
    var service = new Service(channels.cluster(), settings, registry);
    try {
      service.start(channels, nearby);
      return service;
    } catch (KafkaException e) {
      service.close();
      throw new ClusterException("the service cannot start: " + e.getMessage(), e);
    } catch (RuntimeException e) {
      service.close();
      throw e;
    }
  }

  /** Loads RocksDB's native library, which a caller can do while it waits for something else. */
  public static void prepare() {
    org.rocksdb.RocksDB.loadLibrary();
  }

  private void start(Channels channels, List<CompiledPack> nearby) {
    Path rules = folder("rule-store", Topic.RULES);
    Path state = folder("stores", Topic.SELECTIONS);
    var table =
        new RuleTable(cluster, admin, topology -> application(RULES, List.of(), topology, rules));
    var catalog = new Catalog(table, settings.stateDir().resolve("layers"), nearby);
    meters.gauge("packs.open", "Pack versions whose engines are kept ready", catalog::openVersions);
    live = new LivePacks(cluster, table, catalog);
    Packs packs = live.packs();
    var stages = new EngineStages(packs, settings.timeCap());
    // Each engine stage has its own threads, but together they take only so many cores.
    var turns = new Semaphore(settings.threads(), true);
    var topologies =
        new Topologies(
            new StageProcessor.Shared(channels, meters, watchdog, settings.reviewBelow()),
            new Split(packs),
            (stage, batch) -> {
              turns.acquireUninterruptibly();
              try {
                return meters.work(stage).record(() -> stages.run(stage, batch));
              } finally {
                turns.release();
              }
            });
    // A lasting instance takes no partitions from the others until it can work on them.
    if (!settings.joined()) {
      table.start();
    }
    for (List<Stage> own : settings.applications()) {
      application(settings.joined() ? "all" : own.get(0).name(), own, topologies.of(own), state)
          .start();
    }
    if (settings.joined()) {
      table.start();
    }
  }

  /**
   * The folder for the stores that follow a topic. Those that followed another of the same name, on
   * another cluster or before a reset, are deleted.
   */
  private Path folder(String kind, Topic topic) {
    String name = cluster.name(topic);
    var described = cluster.await(admin.describeTopics(List.of(name)).allTopicNames());
    Path parent = settings.stateDir().resolve(kind);
    Path folder = parent.resolve(Objects.requireNonNull(described.get(name)).topicId().toString());
    try (Stream<Path> all = Files.list(Files.createDirectories(parent))) {
      for (Path stale : all.filter(other -> !other.equals(folder) && isTopicId(other)).toList()) {
        org.apache.kafka.common.utils.Utils.delete(stale.toFile());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return folder;
  }

  private static boolean isTopicId(Path folder) {
    return folder.getFileName().toString().matches("[\\w-]{21}[AQgw]");
  }

  private KafkaStreams application(String name, List<Stage> own, Topology topology, Path state) {
    var streams =
        new KafkaStreams(topology, settings.streams(cluster, state, name, own), new Pacing());
    streams.setUncaughtExceptionHandler(thrown -> react(name, thrown));
    if (!own.isEmpty() && !settings.joined()) {
      orphans.watch(cluster.prefix() + name, streams);
      health.watch(own.get(0), streams);
    }
    applications.put(name, streams);
    return streams;
  }

  /** An outage is waited out, by starting again from the last commit. Any other fault is fatal. */
  private StreamThreadExceptionResponse react(String name, Throwable thrown) {
    Throwable root = thrown;
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      root = cause;
      if (!name.equals(RULES)
          && (cause instanceof RegistryException
              || cause instanceof UnavailableException
              || cause instanceof org.apache.kafka.common.errors.TimeoutException)) {
        LOG.warn("Restarting a thread of {}: {}", name, cause.getMessage());
        meters.restarts(name).increment();
        LockSupport.parkNanos(RESTART_PAUSE.toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
      }
    }
    failure.complete(
        new ClusterException(
            "the service stopped in " + name + ": " + Faults.describe(root), thrown));
    return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
  }

  /** Completes if a fault stops the service. */
  public CompletableFuture<ClusterException> failure() {
    return failure.copy();
  }

  /** The state of each Streams application, such as {@code RUNNING}. */
  public Map<String, String> states() {
    Map<String, String> states = new LinkedHashMap<>();
    applications.forEach((name, streams) -> states.put(name, streams.state().name()));
    return states;
  }

  public LivePacks packs() {
    return Objects.requireNonNull(live);
  }

  public Health health() {
    return health;
  }

  public boolean isReady() {
    return applications.values().stream().allMatch(s -> s.state() == KafkaStreams.State.RUNNING);
  }

  /**
   * Lets each stage finish and commit its record, and leave its group. The rule store goes last.
   * What cannot be committed is done again by the next instance.
   */
  @Override
  public void close() {
    health.stop();
    orphans.close();
    boolean reachable = cluster.answers(admin, PROBE);
    if (!reachable) {
      LOG.warn("Stopping without a commit, as the cluster does not answer");
    }
    CloseOptions options =
        CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
            .withTimeout(reachable ? settings.stopTimeout() : Duration.ZERO);
    Map<String, KafkaStreams> stages = new HashMap<>(applications);
    KafkaStreams rules = stages.remove(RULES);
    stages.values().stream()
        .map(
            streams ->
                CompletableFuture.runAsync(
                    () -> streams.close(options), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
    if (rules != null) {
      rules.close(PROBE);
    }
    admin.close(Duration.ZERO);
  }
}
