package dev.wataru.app;

import dev.wataru.app.embedded.EmbeddedBroker;
import dev.wataru.app.embedded.EmbeddedRegistry;
import dev.wataru.packs.Pack;
import dev.wataru.serdes.RegistryClient;
import dev.wataru.topology.Channels;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.RulesTopic;
import dev.wataru.topology.Service;
import dev.wataru.topology.ServiceSettings;
import dev.wataru.topology.Topic;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A broker, a registry and the service, all in this process, with one pack published. */
final class LocalService implements AutoCloseable {
  /** What was started, last first. */
  private final Deque<Runnable> stops = new ArrayDeque<>();

  private final Channels channels;
  private final URI registryUrl;
  private final Service service;

  /** The ports to listen on, where 0 is any free one. */
  record Ports(int broker, int registry) {}

  /**
   * Starts everything.
   *
   * @param replace whether the pack takes over from those that an earlier run left active
   */
  LocalService(
      Pack pack,
      boolean replace,
      String prefix,
      ServiceSettings settings,
      Ports ports,
      MeterRegistry meters)
      throws IOException {
    Path folder = settings.stateDir();
    boolean started = false;
    try {
      EmbeddedRegistry registry =
          EmbeddedRegistry.start(folder.resolve("schemas.json"), ports.registry);
      stops.push(registry::close);
      registryUrl = registry.url();
      var broker = new EmbeddedBroker(folder.resolve("broker"), ports.broker);
      var cluster = new Cluster(broker.address(), prefix);
      var client = new RegistryClient(registryUrl, ServiceSettings.REGISTRY_PATIENCE);
      // The broker takes longest to start, so what does not need it is done meanwhile.
      CompletableFuture<Channels> prepared =
          CompletableFuture.supplyAsync(
              () -> {
                var registered = new Channels(cluster, client);
                registered.register();
                Service.prepare();
                return registered;
              });
      stops.push(broker::close);
      broker.start();
      channels = prepared.join();
      cluster.create(List.of(Topic.values()), settings.threads());
      try (var rules = new RulesTopic(cluster)) {
        if (replace || rules.read().isEmpty()) {
          rules.activate(pack, true, message -> {});
        }
      }
      service = Service.start(channels, settings, List.of(), meters);
      stops.push(service::close);
      started = true;
    } finally {
      if (!started) {
        close();
      }
    }
  }

  Channels channels() {
    return channels;
  }

  URI registryUrl() {
    return registryUrl;
  }

  Service service() {
    return service;
  }

  @Override
  public void close() {
    Runnable stop = stops.poll();
    if (stop != null) {
      try {
        stop.run();
      } finally {
        close();
      }
    }
  }
}
