package dev.wataru.app;

import dev.wataru.serdes.RegistryClient;
import dev.wataru.topology.Channels;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.ServiceSettings;
import java.net.URI;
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
  private @Nullable URI schemaRegistry;

  @Option(
      names = "--prefix",
      paramLabel = "PREFIX",
      description = "What the topics' names begin with (default: ${DEFAULT-VALUE}).")
  private String prefix = Cluster.DEFAULT_PREFIX;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  public boolean isGiven() {
    return bootstrapServer != null || schemaRegistry != null;
  }

  /** The cluster, or a usage error if none is given. */
  public Cluster cluster() {
    if (bootstrapServer == null) {
      throw usage("Missing required option: '--bootstrap-server=HOST:PORT'");
    }
    return new Cluster(bootstrapServer, prefix);
  }

  /** The cluster's topics, or a usage error if it or its registry is not given. */
  Channels channels() {
    Cluster cluster = cluster();
    if (schemaRegistry == null) {
      throw usage("Missing required option: '--schema-registry=URL'");
    }
    RegistryClient registry;
    try {
      registry = new RegistryClient(schemaRegistry, ServiceSettings.REGISTRY_PATIENCE);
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
