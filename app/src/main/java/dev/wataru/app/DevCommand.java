package dev.wataru.app;

import dev.wataru.gateway.Gateway;
import dev.wataru.packs.CompiledPack;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.ServiceSettings;
import dev.wataru.topology.Topic;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wataru dev}. */
@Command(
    name = "dev",
    description = "Run a broker, a schema registry and the service in one process, on loopback.",
    sortOptions = false)
final class DevCommand implements Callable<Integer> {
  private static final String HOST = "127.0.0.1";

  @Mixin private PackOptions pack = new PackOptions();
  @Mixin private ServiceOptions options = new ServiceOptions();

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Keep the topics and packs here between runs (default: keep nothing).")
  private @Nullable Path stateDir;

  @Option(
      names = "--port",
      paramLabel = "N",
      converter = Port.class,
      description =
          "The HTTP port, for the API and the inspector; 0 is any free port (default: ${DEFAULT-VALUE}).")
  private int port = 8080;

  @Option(
      names = "--broker-port",
      paramLabel = "N",
      converter = Port.class,
      description = "The broker's port (default: ${DEFAULT-VALUE}).")
  private int brokerPort = 9092;

  @Option(
      names = "--registry-port",
      paramLabel = "N",
      converter = Port.class,
      description = "The schema registry's port (default: ${DEFAULT-VALUE}).")
  private int registryPort = 8081;

  @Option(
      names = "--prefix",
      paramLabel = "PREFIX",
      description = "What the topics' names begin with (default: ${DEFAULT-VALUE}).")
  private String prefix = Cluster.DEFAULT_PREFIX;

  @Mixin private GatewayOptions http = new GatewayOptions();

  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = options.log(Objects.requireNonNull(spec).commandLine());
    Gateway.Settings settings = http.settings(spec.commandLine(), HOST, options.timeCap());
    CompiledPack compiled = pack.load(err::println);
    err.println("Starting the broker, the registry and the service");
    try (var signal = new StopSignal();
        var state = StateFolder.of(stateDir);
        var health = new HttpPort(HOST, port, options.stallLimit(), true);
        var local =
            new LocalService(
                compiled.open(),
                pack.named().isPresent(),
                prefix,
                options.settings(ServiceSettings.ALL_STAGES, state.path()),
                new LocalService.Ports(brokerPort, registryPort),
                health.meters());
        var gateway = new Gateway(local.channels(), local.service().packs(), settings)) {
      health.watch(local.service());
      health.open(gateway);
      Cluster cluster = local.channels().cluster();
      String addresses =
          """
          Ready. Stop with Ctrl-C.
            --bootstrap-server %s --schema-registry %s
            write to %s; read %s or %s
            the inspector and the HTTP API are at %s"""
              .formatted(
                  cluster.bootstrapServers(),
                  local.registryUrl(),
                  cluster.name(Topic.DOCUMENTS),
                  cluster.name(Topic.TRANSLATIONS),
                  cluster.name(Topic.TRANSLATIONS_JSON),
                  health.url());
      signal.await(local.service(), () -> err.println(addresses));
    }
    return 0;
  }
}
