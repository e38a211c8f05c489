package dev.wataru.app;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.wataru.topology.Service;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;

/** Answers {@code GET /health} with each stage's state: 200 if all are running, or else 503. */
final class HealthServer implements AutoCloseable {
  private final HttpServer server;

  HealthServer(String host, int port, Service service) throws IOException {
    try {
      server = HttpServer.create(new InetSocketAddress(host, port), 0);
    } catch (IOException e) {
      throw new CommandException(
          "cannot listen on " + host + ":" + port + ": " + e.getMessage(), e);
    }
    server.createContext(
        "/health",
        exchange -> {
          try (exchange) {
            byte[] body = new ObjectMapper().writeValueAsBytes(service.states());
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(
                service.isReady() ? HttpURLConnection.HTTP_OK : HttpURLConnection.HTTP_UNAVAILABLE,
                body.length);
            exchange.getResponseBody().write(body);
          }
        });
    server.start();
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
  }
}
