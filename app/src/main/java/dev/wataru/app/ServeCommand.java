package dev.wataru.app;

import dev.wataru.packs.CompiledPack;
import dev.wataru.schemas.Stage;
import dev.wataru.topology.Channels;
import dev.wataru.topology.RulesTopic;
import dev.wataru.topology.Service;
import dev.wataru.topology.ServiceSettings;
import dev.wataru.topology.Topic;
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

  @Option(
      names = "--partitions",
      paramLabel = "N",
      converter = Positive.class,
      description = "The partitions of a topic that has to be created (default: ${DEFAULT-VALUE}).")
  private int partitions = 12;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Where this instance keeps its stores (default: a temporary folder).")
  private @Nullable Path stateDir;

  @Option(
      names = "--port",
      paramLabel = "N",
      converter = Port.class,
      description = "The HTTP port, for /health (default: none).")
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
    PrintWriter err = command.getErr();
    Channels channels = cluster.channels();
    List<CompiledPack> packs =
        pack.named().isPresent() ? List.of(pack.load(err::println)) : List.of();
    channels.cluster().create(List.of(Topic.values()), partitions);
    channels.register();
    for (CompiledPack compiled : packs) {
      try (var rules = new RulesTopic(channels.cluster())) {
        rules.activate(compiled.open(), false, err::println);
      }
    }
    try (var signal = new StopSignal();
        var state = StateFolder.of(stateDir);
        var service = Service.start(channels, options.settings(stages, state.path()), packs);
        var health = port == null ? null : new HealthServer(host, port, service)) {
      signal.await(
          service,
          () ->
              err.println(
                  "Ready: "
                      + String.join(", ", service.states().keySet())
                      + (health == null ? "" : "; " + health.url())));
    }
    return 0;
  }
}
