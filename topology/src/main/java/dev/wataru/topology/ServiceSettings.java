package dev.wataru.topology;

import dev.wataru.schemas.Stage;
import dev.wataru.topology.stages.EngineStages;
import dev.wataru.topology.stages.Limits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;

/**
 * How one instance of the service runs.
 *
 * @param threads how many sentences the engines work on at once
 * @param timeCap the longest that a stage may work on a sentence, whatever its pack allows
 * @param stateDir holds the stores and the packs' files; no two instances may share one
 * @param joined whether the stages form one Streams application, which starts sooner, or one each.
 *     The two keep different offsets, so joining is only for topics that last for one run.
 * @param reviewBelow the confidence under which an answer goes to {@code review} too; 0 for none
 */
public record ServiceSettings(
    List<Stage> stages,
    int threads,
    Duration timeCap,
    Path stateDir,
    boolean joined,
    double reviewBelow) {
  public static final List<Stage> ALL_STAGES =
      List.of(
          Stage.split, Stage.parse, Stage.transfer, Stage.realize, Stage.select, Stage.assemble);

  /** How long a stage waits for a registry that is down before its thread starts again. */
  public static final Duration REGISTRY_PATIENCE = Duration.ofSeconds(20);

  /** How long the results of a backlog gather in one transaction; see {@link Pacing}. */
  private static final int COMMIT_MILLIS = 2_000;

  /** The same where one commit serves all stages, and each hop of a sentence waits for one. */
  private static final int JOINED_COMMIT_MILLIS = 300;

  private static final int BATCH_BYTES = 64 << 10;

  /** How long an idle thread sleeps. Input wakes it, but the order to stop does not. */
  private static final int IDLE_MILLIS = 500;

  /** The same where starting and stopping are much of the run. */
  private static final int JOINED_IDLE_MILLIS = 50;

  public ServiceSettings {
    stages = ALL_STAGES.stream().filter(stages::contains).toList();
  }

  /** The stages of each Streams application. */
  List<List<Stage>> applications() {
    return joined ? List.of(stages) : stages.stream().map(List::of).toList();
  }

  /**
   * The longest that a transaction stays open. It holds at most one slow record, which may wait for
   * the rule store, and then for the other two engine stages to give up their turns.
   */
  public Duration transactionTimeout() {
    return timeCap
        .multipliedBy(EngineStages.STAGES.size())
        .plus(RuleTable.PATIENCE.multipliedBy(2));
  }

  /** The longest that stopping waits for the records under way to be done and committed. */
  Duration stopTimeout() {
    return timeCap.multipliedBy(EngineStages.STAGES.size()).plusSeconds(10);
  }

  /** The settings of the application that runs some stages, or that holds the rules if none. */
  StreamsConfig streams(Cluster cluster, Path state, String name, List<Stage> own) {
    Map<String, Object> settings = cluster.settings();
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.prefix() + name);
    settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
    settings.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
    settings.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
    settings.put(StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, ProducedTime.class);
    settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SharedRocksMemory.class);
    settings.put(StreamsConfig.ENSURE_EXPLICIT_INTERNAL_RESOURCE_NAMING_CONFIG, true);
    int idle = joined ? JOINED_IDLE_MILLIS : IDLE_MILLIS;
    settings.put(StreamsConfig.POLL_MS_CONFIG, idle);
    // A partition that is newly assigned or restored is not fetched until the last fetch is back.
    settings.put(StreamsConfig.consumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), idle);
    settings.put(StreamsConfig.restoreConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 50);
    // The heartbeat thread wakes this often.
    settings.put(consumer(ConsumerConfig.RETRY_BACKOFF_MS_CONFIG), idle / 2);
    if (own.isEmpty()) {
      return new StreamsConfig(cluster.properties().overStreams(settings));
    }
    int timeout = (int) transactionTimeout().toMillis();
    settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    settings.put(
        StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, joined ? JOINED_COMMIT_MILLIS : COMMIT_MILLIS);
    settings.put(producer(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), timeout);
    settings.put(producer(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Limits.RECORD_BYTES);
    // Nobody reads a record before its commit, which sends it, so sending sooner only adds
    // requests.
    settings.put(producer(ProducerConfig.LINGER_MS_CONFIG), COMMIT_MILLIS);
    settings.put(producer(ProducerConfig.BATCH_SIZE_CONFIG), BATCH_BYTES);
    settings.put(consumer(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG), timeout);
    settings.put(consumer(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 1_000);
    settings.put(consumer(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), joined ? 120_000 : 6_000);
    // The stores are nearly empty however long their changelogs are, so a new instance takes its
    // share at once, and not after ten minutes as a standby.
    settings.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, Long.MAX_VALUE);
    if (own.stream().anyMatch(EngineStages.STAGES::contains)) {
      settings.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
      // Streams checks for a commit less often while records are fast, and a run of slow ones
      // after that would outlast the transaction.
      settings.put(consumer(ConsumerConfig.MAX_POLL_RECORDS_CONFIG), 1);
    }
    return new StreamsConfig(cluster.properties().overStreams(settings));
  }

  private static String producer(String key) {
    return StreamsConfig.producerPrefix(key);
  }

  private static String consumer(String key) {
    return StreamsConfig.mainConsumerPrefix(key);
  }
}
