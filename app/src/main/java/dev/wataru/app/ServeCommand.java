package dev.wataru.app;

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
      description = "The HTTP port, for /health and /metrics (default: none).")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address for that port (default: ${DEFAULT-VALUE}).")
  private String host = "127.0.0.1";

  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    picocli.CommandLine command = Objects.requireNonNull(spec).commandLine();
    if (!ServiceSettings.ALL_STAGES.containsAll(stages)) {
      throw new ParameterException(command, "--stages takes " + ServiceSettings.ALL_STAGES);
    }
    PrintWriter err = options.log(command);
    Channels channels = cluster.channels(cluster.cluster(topics.properties()));
    try (var health = port == null ? null : new HealthServer(host, port, options.stallLimit())) {
      serve(channels, health, err);
    }
    return 0;
  }

  private void serve(Channels channels, @Nullable HealthServer health, PrintWriter err)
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
                health == null ? new CompositeMeterRegistry() : health.meters())) {
      if (health != null) {
        health.watch(service);
      }
      signal.await(
          service,
          () ->
              err.println(
                  "Ready: "
                      + String.join(", ", service.states().keySet())
                      + (health == null ? "" : "; " + health.url())));
      err.println("Stopping: each stage commits its work and leaves its group");
    }
  }
}
