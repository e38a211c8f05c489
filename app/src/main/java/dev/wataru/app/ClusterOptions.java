package dev.wataru.app;

import dev.wataru.serdes.RegistryClient;
import dev.wataru.topology.Channels;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.ServiceSettings;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say where a cluster is. */
public final class ClusterOptions {
  @Option(
      names = "--bootstrap-server",
      paramLabel = "HOST:PORT",
      description = "The Kafka cluster; several addresses are joined by commas.")
  private @Nullable String bootstrapServer;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "The cluster's schema registry.")
  private @Nullable String schemaRegistry;

  @Option(
      names = "--prefix",
      paramLabel = "PREFIX",
      description = "What the topics' names begin with (default: ${DEFAULT-VALUE}).")
  private String prefix = Cluster.DEFAULT_PREFIX;

  @Option(
      names = "--kafka",
      paramLabel = "KEY=VALUE",
      description = "A property for the Kafka clients. Give secrets by file or environment.")
  private Map<String, String> kafka = new HashMap<>();

  /** {@link SettingSources} reads this while the command line is parsed. */
  @Option(
      names = SettingSources.CONFIG,
      paramLabel = "FILE",
      description = "A file of settings, for what flags and WATARU_* variables do not say.")
  @Nullable Path config;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  public boolean isGiven() {
    return bootstrapServer != null || schemaRegistry != null;
  }

  /** The cluster, or a usage error if none is given. */
  public Cluster cluster() {
    return cluster(Map.of());
  }

  /** The same, with further Kafka properties. */
  public Cluster cluster(Map<String, String> extra) {
    if (bootstrapServer == null) {
      throw usage("Missing required option: '--bootstrap-server=HOST:PORT'");
    }
    Map<String, String> properties = properties(SettingSources.KAFKA);
    properties.putAll(kafka);
    properties.putAll(extra);
    return new Cluster(bootstrapServer, prefix, properties);
  }

  private Map<String, String> properties(String kind) {
    CommandSpec command = Objects.requireNonNull(spec).commandLine().getCommandSpec();
    return command.defaultValueProvider() instanceof SettingSources sources
        ? sources.properties(command, kind)
        : new HashMap<>();
  }

  public boolean hasRegistry() {
    return schemaRegistry != null;
  }

  /** The cluster's topics, or a usage error if it or its registry is not given. */
  public Channels channels() {
    return channels(cluster());
  }

  public Channels channels(Cluster cluster) {
    if (schemaRegistry == null) {
      throw usage("Missing required option: '--schema-registry=URL'");
    }
    RegistryClient registry;
    try {
      registry =
          new RegistryClient(
              new URI(schemaRegistry),
              ServiceSettings.REGISTRY_PATIENCE,
              properties(SettingSources.REGISTRY));
    } catch (URISyntaxException e) {
      // The whole message would quote a password in the URL.
      throw usage("--schema-registry: " + e.getReason() + " at index " + e.getIndex());
    } catch (IllegalArgumentException e) {
      throw usage("--schema-registry: " + e.getMessage());
    }
    return new Channels(cluster, registry);
  }

  String prefix() {
    return prefix;
  }

  private ParameterException usage(String message) {
    return new ParameterException(Objects.requireNonNull(spec).commandLine(), message);
  }
}
