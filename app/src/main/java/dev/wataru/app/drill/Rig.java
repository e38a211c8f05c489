package dev.wataru.app.drill;

import dev.wataru.app.Main;
import dev.wataru.packs.CompiledPack;
import dev.wataru.serdes.RegistryClient;
import dev.wataru.topology.Channels;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.RulesTopic;
import dev.wataru.topology.ServiceSettings;
import dev.wataru.topology.Topic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A broker, a registry and workers, each a process, with their files in a temporary folder. */
final class Rig implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final int PARTITIONS = 12;
  private static final List<String> SERVER =
      List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

  final Path folder = Files.createTempDirectory("wataru-drill-");
  final Child broker;
  final Child registry;
  final RegistryClient schemas;
  final Channels channels;

  private final URI registryUrl;
  private final List<Child> children = new CopyOnWriteArrayList<>();
  private final Thread hook = new Thread(() -> children.forEach(Child::kill));
  private boolean keep = true;

  Rig() throws IOException {
    int brokerPort;
    int registryPort;
    try (var first = new ServerSocket(0, 1, InetAddress.getByName(HOST));
        var second = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      brokerPort = first.getLocalPort();
      registryPort = second.getLocalPort();
    }
    broker = server("broker", brokerPort);
    registry = server("registry", registryPort);
    registryUrl = URI.create("http://" + HOST + ":" + registryPort);
    schemas = new RegistryClient(registryUrl, ServiceSettings.REGISTRY_PATIENCE);
    channels = new Channels(new Cluster(HOST + ":" + brokerPort, Cluster.DEFAULT_PREFIX), schemas);
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private Child server(String kind, int port) {
    var child =
        new Child(kind, folder, SERVER, Server.class, List.of(kind, folder.resolve(kind), port));
    children.add(child);
    return child;
  }

  /** Starts the broker and the registry, with the topics and one active pack. */
  void start(CompiledPack pack) throws IOException, InterruptedException {
    broker.start();
    registry.start().await(Child.READY);
    channels.register();
    broker.await(Child.READY);
    channels.cluster().create(List.of(Topic.values()), PARTITIONS);
    activate(pack);
  }

  void activate(CompiledPack pack) throws IOException {
    try (var rules = new RulesTopic(channels.cluster())) {
      rules.activate(pack.open(), true, message -> {});
    }
  }

  Path state(int worker) {
    return folder.resolve("worker-" + worker);
  }

  /** Starts a worker, which is given no pack. */
  Child worker(int number, int threads, boolean gateway, String... jvmOptions) throws IOException {
    List<String> options = new ArrayList<>(List.of("-XX:+UseParallelGC", "-Xss8m"));
    options.addAll(List.of(jvmOptions));
    var child =
        new Child(
            "worker-" + number,
            folder,
            options,
            Main.class,
            List.of(
                "serve",
                "--bootstrap-server=" + channels.cluster().bootstrapServers(),
                "--schema-registry=" + registryUrl,
                "--threads=" + threads,
                "--state-dir=" + state(number),
                "--gateway=" + gateway,
                "--port=0"));
    children.add(child);
    return child.start();
  }

  /** Starts a command on the cluster, in a JVM as the launcher starts it but with a small heap. */
  Child command(String... command) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(command));
    arguments.add("--bootstrap-server=" + channels.cluster().bootstrapServers());
    List<String> options =
        List.of("-XX:+UseParallelGC", "-Xss8m", "-XX:TieredStopAtLevel=1", "-Xmx512m");
    return new Child(command[0], folder, options, Main.class, arguments).start();
  }

  List<Child> running() {
    return children.stream().filter(Child::isRunning).toList();
  }

  /** Fails if a process has ended without being told to. */
  void check() {
    children.forEach(Child::check);
  }

  /** Lets the folder go at the end. Otherwise it stays, for its logs. */
  void passed() {
    keep = false;
  }

  static void delete(Path folder) throws IOException {
    org.apache.kafka.common.utils.Utils.delete(folder.toFile());
  }

  @Override
  public void close() throws IOException {
    children.forEach(Child::kill);
    Runtime.getRuntime().removeShutdownHook(hook);
    if (!keep) {
      delete(folder);
    }
  }
}
