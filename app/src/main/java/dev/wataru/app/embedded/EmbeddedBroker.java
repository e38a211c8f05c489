package dev.wataru.app.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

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
      group.min.session.timeout.ms=1000
      group.coordinator.threads=1
      num.network.threads=1
      num.io.threads=2
      background.threads=2
      log.cleaner.dedupe.buffer.size=4194304
      log.index.size.max.bytes=1048576
      broker.session.timeout.ms=600000
      controller.quorum.append.linger.ms=0
      controlled.shutdown.enable=false
      """;

  private final KafkaRaftServer server;
  private final String address;

  private EmbeddedBroker(KafkaRaftServer server, String address) {
    this.server = server;
    this.address = address;
  }

  /**
   * Starts a broker on the topics in a folder, which is formatted if it is new.
   *
   * @param port 0 for any free port
   */
  public static EmbeddedBroker start(Path folder, int port) throws IOException {
    String directory = folder.toAbsolutePath().toString();
    if (directory.contains(",")) {
      throw new IOException(directory + ": Kafka cannot use a folder with a comma in its path");
    }
    if (!Files.exists(folder.resolve("meta.properties"))) {
      format(directory);
    }
    String address;
    String controller;
    try (ServerSocket first = Loopback.bind(port);
        ServerSocket second = Loopback.bind(0)) {
      address = Loopback.HOST + ":" + first.getLocalPort();
      controller = Loopback.HOST + ":" + second.getLocalPort();
    }
    var settings = new Properties();
    settings.load(new java.io.StringReader(SETTINGS));
    settings.put("node.id", String.valueOf(NODE));
    settings.put("log.dirs", directory);
    settings.put("controller.listener.names", CONTROLLER);
    settings.put("controller.quorum.voters", NODE + "@" + controller);
    settings.put("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
    settings.put("advertised.listeners", "PLAINTEXT://" + address);
    var server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    server.startup();
    return new EmbeddedBroker(server, address);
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
    server.shutdown();
    server.awaitShutdown();
  }
}
