package dev.wataru.app;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.gateway.Call;
import dev.wataru.gateway.Gateway;
import dev.wataru.gateway.Reply;
import dev.wataru.gateway.WebServer;
import dev.wataru.topology.Service;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Serves the probes, the metrics and perhaps the gateway. It starts before the service and stops
 * after it, so that an instance is alive while it loads its rules and while it shuts down.
 */
final class HttpPort implements AutoCloseable {
  private static final String TEXT = "text/plain; charset=utf-8";

  private final WebServer server;
  private final Duration stallLimit;
  private final boolean hasGateway;
  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private volatile @Nullable Service service;
  private volatile @Nullable Gateway gateway;

  HttpPort(String host, int port, Duration stallLimit, boolean hasGateway) {
    this.hasGateway = hasGateway;
    this.stallLimit = stallLimit;
    List.of(
            collections,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(meters));
    try {
      server = new WebServer(host, port, call -> answer(call, service, gateway));
    } catch (IOException e) {
      collections.close();
      throw new CommandException(
          "cannot listen on " + host + ":" + port + ": " + e.getMessage(), e);
    }
  }

  MeterRegistry meters() {
    return meters;
  }

  void watch(Service started) {
    service = started;
  }

  /** Gives the gateway all other routes. */
  void open(Gateway started) {
    gateway = started;
  }

  private Reply answer(Call call, @Nullable Service running, @Nullable Gateway routes) {
    return switch (call.path()) {
      case "/metrics" ->
          Reply.text(HttpURLConnection.HTTP_OK, TEXT + "; version=0.0.4", meters.scrape());
      case "/health/live" ->
          probe(running == null ? Optional.empty() : running.health().stalled(stallLimit));
      case "/health/ready" ->
          probe(
              running == null || (hasGateway && routes == null)
                  ? Optional.of("loading the rules")
                  : running.health().unready());
      case "/health" ->
          Reply.text(
              status(running != null && running.isReady()),
              "application/json",
              new ObjectMapper()
                  .valueToTree(running == null ? Map.of() : running.states())
                  .toString());
      default -> routes != null ? routes.answer(call) : absent();
    };
  }

  private Reply absent() {
    return hasGateway
        ? Reply.error(HttpURLConnection.HTTP_UNAVAILABLE, "the service is starting")
        : Reply.error(
            HttpURLConnection.HTTP_NOT_FOUND,
            "try /health, /health/live, /health/ready or /metrics, or start with --gateway");
  }

  private static Reply probe(Optional<String> fault) {
    return Reply.text(status(fault.isEmpty()), TEXT, fault.orElse("ok") + "\n");
  }

  private static int status(boolean well) {
    return well ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE;
  }

  URI url() {
    return server.url();
  }

  @Override
  public void close() {
    server.close();
    collections.close();
    meters.close();
  }
}
