package dev.wataru.serdes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RegistryClientTest {
  private static final Schema STRING = Schema.create(Schema.Type.STRING);

  private final Deque<String> responses = new java.util.concurrent.ConcurrentLinkedDeque<>();
  private final List<String> requests = Collections.synchronizedList(new ArrayList<>());
  private HttpServer server;

  /** A client of a server that gives these responses, each a status and a body, and then 503. */
  private RegistryClient client(Duration patience, String... scripted) throws IOException {
    responses.addAll(List.of(scripted));
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String body =
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
          requests.add((exchange.getRequestURI() + " " + body).strip());
          String[] response = Objects.requireNonNullElse(responses.poll(), "503 {}").split(" ", 2);
          exchange.sendResponseHeaders(Integer.parseInt(response[0]), 0);
          exchange.getResponseBody().write(response[1].getBytes(StandardCharsets.UTF_8));
          exchange.close();
        });
    server.start();
    return new RegistryClient(
        URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/api/"), patience);
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void looksASchemaUpBeforeItRegistersIt() throws IOException {
    var client = client(Duration.ZERO, "404 {\"error_code\":40401}", "200 {\"id\":5}");
    assertThat(client.register("t-value", STRING)).isEqualTo(5);
    assertThat(requests)
        .containsExactly(
            "/api/subjects/t-value {\"schema\":\"\\\"string\\\"\"}",
            "/api/subjects/t-value/versions {\"schema\":\"\\\"string\\\"\"}");
  }

  @Test
  void waitsOutAnOutage() throws IOException {
    var client = client(Duration.ofMinutes(1), "502 <html>", "429 {}", "200 {\"schema\":\"x\"}");
    assertThat(client.schema(1)).contains("x");
  }

  @Test
  void givesUpWhenItsPatienceEnds() throws IOException {
    var client = client(Duration.ofMillis(100));
    assertThatThrownBy(() -> client.schema(1))
        .isInstanceOf(RegistryException.class)
        .hasMessageEndingWith("does not answer: HTTP 503");
  }

  @Test
  void tellsAnUnknownIdFromAWrongUrl() throws IOException {
    var client = client(Duration.ZERO, "404 {\"error_code\":40403}", "404 <html>");
    assertThat(client.schema(1)).isEmpty();
    assertThatThrownBy(() -> client.schema(1)).isInstanceOf(RegistryException.class);
  }

  @Test
  void passesARefusalOn() throws IOException {
    var client = client(Duration.ZERO, "404 {}", "409 {\"message\":\"incompatible\"}");
    assertThatThrownBy(() -> client.register("t-value", STRING))
        .hasMessageEndingWith("would not register a schema under t-value: HTTP 409 incompatible");
  }
}
