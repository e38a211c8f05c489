package dev.wataru.app;

import dev.wataru.gateway.Gateway;
import dev.wataru.packs.CompiledPack;
import dev.wataru.schemas.Stage;
import dev.wataru.topology.Channels;
import dev.wataru.topology.RulesTopic;
import dev.wataru.topology.Service;
import dev.wataru.topology.ServiceSettings;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code wataru serve}. */
@Command(
    name = "serve",
    description =
        "Run the service on a Kafka cluster. A pack is published only if --pack is given.",
    sortOptions = false)
final class ServeCommand implements Callable<Integer> {
  private static final int GATEWAY_PORT = 8080;

  @Mixin private ClusterOptions cluster = new ClusterOptions();
  @Mixin private PackOptions pack = new PackOptions();

  @Option(
      names = "--stages",
      paramLabel = "STAGE",
      split = ",",
      description =
          "Which of split, parse, transfer, realize, select and assemble to run (default: all).")
  private List<Stage> stages = ServiceSettings.ALL_STAGES;

  @Mixin private ServiceOptions options = new ServiceOptions();

  @Mixin private TopicOptions topics = new TopicOptions();

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Where this instance keeps its stores (default: a temporary folder).")
  private @Nullable Path stateDir;

  @Option(
      names = "--port",
      paramLabel = "N",
      converter = Port.class,
      description = "The HTTP port, for /health and /metrics (default: none; 8080 with --gateway).")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address for that port (default: ${DEFAULT-VALUE}).")
  private String host = "127.0.0.1";

  @Option(names = "--gateway", description = "Serve the HTTP API and the inspector on that port.")
  private boolean gateway;

  @Mixin private GatewayOptions http = new GatewayOptions();

  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    picocli.CommandLine command = Objects.requireNonNull(spec).commandLine();
    if (!ServiceSettings.ALL_STAGES.containsAll(stages)) {
      throw new ParameterException(command, "--stages takes " + ServiceSettings.ALL_STAGES);
    }
    Gateway.Settings settings = gateway ? http.settings(command, host, options.timeCap()) : null;
    if (gateway && port == null) {
      port = GATEWAY_PORT;
    }
    PrintWriter err = options.log(command);
    Channels channels = cluster.channels(cluster.cluster(topics.properties()));
    try (var health =
        port == null ? null : new HttpPort(host, port, options.stallLimit(), gateway)) {
      serve(channels, health, settings, err);
    }
    return 0;
  }

  private void serve(
      Channels channels,
      @Nullable HttpPort health,
      Gateway.@Nullable Settings settings,
      PrintWriter err)
      throws IOException {
    List<CompiledPack> packs =
        pack.named().isPresent() ? List.of(pack.load(err::println)) : List.of();
    topics.create(channels.cluster());
    channels.register();
    for (CompiledPack compiled : packs) {
      try (var rules = new RulesTopic(channels.cluster())) {
        rules.activate(compiled.open(), false, err::println);
      }
    }
    try (var signal = new StopSignal();
        var state = StateFolder.of(stateDir);
        var service =
            Service.start(
                channels,
                options.settings(stages, state.path()),
                packs,
                health == null ? new CompositeMeterRegistry() : health.meters());
        var routes = settings == null ? null : new Gateway(channels, service.packs(), settings)) {
      if (health != null) {
        health.watch(service);
        Optional.ofNullable(routes).ifPresent(health::open);
      }
      signal.await(
          service,
          () ->
              err.println(
                  "Ready: "
                      + String.join(", ", service.states().keySet())
                      + (health == null
                          ? ""
                          : "; " + health.url().resolve(gateway ? "" : "health"))));
      err.println("Stopping: each stage commits its work and leaves its group");
    }
  }
}
