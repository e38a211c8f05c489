package dev.wataru.app;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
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
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Serves the probes and the metrics. It starts before the service and stops after it, so that an
 * instance is alive while it loads its rules and while it shuts down.
 */
final class HealthServer implements AutoCloseable {
  private static final String TEXT = "text/plain; charset=utf-8";
  private static final int THREADS = 4;

  private final HttpServer server;
  private final Duration stallLimit;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private volatile @Nullable Service service;

  private record Response(int status, String type, String body) {}

  HealthServer(String host, int port, Duration stallLimit) {
    try {
      server = HttpServer.create(new InetSocketAddress(host, port), 0);
    } catch (IOException e) {
      throw new CommandException(
          "cannot listen on " + host + ":" + port + ": " + e.getMessage(), e);
    }
    this.stallLimit = stallLimit;
    List.of(
            collections,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(meters));
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  MeterRegistry meters() {
    return meters;
  }

  void watch(Service started) {
    service = started;
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Response response = answer(exchange.getRequestURI().getPath(), service);
      byte[] body = response.body.getBytes(StandardCharsets.UTF_8);
      boolean head = exchange.getRequestMethod().equals("HEAD");
      exchange.getResponseHeaders().set("Content-Type", response.type);
      exchange.sendResponseHeaders(response.status, head ? -1 : body.length);
      if (!head) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  private Response answer(String path, @Nullable Service running) throws IOException {
    return switch (path) {
      case "/metrics" ->
          new Response(HttpURLConnection.HTTP_OK, TEXT + "; version=0.0.4", meters.scrape());
      case "/health/live" ->
          probe(running == null ? Optional.empty() : running.health().stalled(stallLimit));
      case "/health/ready" ->
          probe(running == null ? Optional.of("loading the rules") : running.health().unready());
      case "/health" ->
          new Response(
              status(running != null && running.isReady()),
              "application/json",
              new ObjectMapper().writeValueAsString(running == null ? Map.of() : running.states()));
      default ->
          new Response(
              HttpURLConnection.HTTP_NOT_FOUND,
              TEXT,
              "try /health, /health/live, /health/ready or /metrics\n");
    };
  }

  private static Response probe(Optional<String> fault) {
    return new Response(status(fault.isEmpty()), TEXT, fault.orElse("ok") + "\n");
  }

  private static int status(boolean well) {
    return well ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE;
  }

  String url() {
    return "http://"
        + server.getAddress().getHostString()
        + ":"
        + server.getAddress().getPort()
        + "/health";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    collections.close();
    meters.close();
  }
}
