package dev.wataru.app.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A one-node KRaft cluster. Kafka's server classes are internal API, and are used only here. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final int NODE = 1;
  private static final String CONTROLLER = "CONTROLLER";

  /** One replica of everything, few threads, small buffers and short waits. */
  private static final String SETTINGS =
      """
      process.roles=broker,controller
      listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      auto.create.topics.enable=false
      offsets.topic.replication.factor=1
      offsets.topic.num.partitions=1
      transaction.state.log.replication.factor=1
      transaction.state.log.min.isr=1
      transaction.state.log.num.partitions=1
      share.coordinator.state.topic.replication.factor=1
      share.coordinator.state.topic.min.isr=1
      transaction.abort.timed.out.transaction.cleanup.interval.ms=1000
      transaction.max.timeout.ms=86400000
      group.initial.rebalance.delay.ms=0
      group.coordinator.threads=1
      num.network.threads=1
      num.io.threads=2
      background.threads=2
      log.cleaner.dedupe.buffer.size=4194304
      log.index.size.max.bytes=1048576
      controller.quorum.append.linger.ms=0
      """;

  private final Path folder;
  private final String address;
  private final String controller;
  private @Nullable KafkaRaftServer server;

  /**
   * A broker, not yet started, for the topics in a folder.
   *
   * @param port 0 for any free port
   */
  public EmbeddedBroker(Path folder, int port) throws IOException {
    if (folder.toAbsolutePath().toString().contains(",")) {
      throw new IOException(folder + ": Kafka cannot use a folder with a comma in its path");
    }
    this.folder = folder.toAbsolutePath();
    try (ServerSocket first = Loopback.bind(port);
        ServerSocket second = Loopback.bind(0)) {
      address = Loopback.HOST + ":" + first.getLocalPort();
      controller = Loopback.HOST + ":" + second.getLocalPort();
    }
  }

  /** Formats the folder if it is new, and returns this broker once it takes requests. */
  public EmbeddedBroker start() throws IOException {
    return start(Map.of());
  }

  /** The same, with further broker settings. The clients' listener is named {@code PLAINTEXT}. */
  public EmbeddedBroker start(Map<String, String> extra) throws IOException {
    String directory = folder.toString();
    if (!Files.exists(folder.resolve("meta.properties"))) {
      format(directory);
    }
    var settings = new Properties();
    settings.load(new java.io.StringReader(SETTINGS));
    settings.put("node.id", String.valueOf(NODE));
    settings.put("log.dirs", directory);
    settings.put("controller.listener.names", CONTROLLER);
    settings.put("controller.quorum.voters", NODE + "@" + controller);
    settings.put("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
    settings.put("advertised.listeners", "PLAINTEXT://" + address);
    settings.putAll(extra);
    server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    server.startup();
    return this;
  }

  private static void format(String directory) throws IOException {
    try {
      new Formatter()
          .setPrintStream(
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(directory)
          .setMetadataLogDirectory(directory)
          .setControllerListenerName(CONTROLLER)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    } catch (Exception e) {
      throw new IOException(directory + ": cannot hold a broker's log: " + e.getMessage(), e);
    }
  }

  /** The bootstrap server, as {@code host:port}. */
  public String address() {
    return address;
  }

  @Override
  public void close() {
    if (server != null) {
      server.shutdown();
      server.awaitShutdown();
    }
  }
}
