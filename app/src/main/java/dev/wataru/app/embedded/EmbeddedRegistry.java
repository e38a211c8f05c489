package dev.wataru.app.embedded;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaValidationException;

/** The part of Confluent's schema-registry REST API that Avro serializers and browsers use. */
public final class EmbeddedRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_REQUEST_BYTES = 1 << 20;
  private static final Pattern SCHEMA = Pattern.compile("/schemas/ids/(-?\\d{1,10})");
  private static final Pattern SUBJECT =
      Pattern.compile("/subjects/([^/]+)(/versions(?:/([^/]+))?)?");

  private final HttpServer server;
  private final Subjects subjects;

  /** An error code of the API. Its first three digits are the HTTP status. */
  private static final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;
    private final int code;

    Refusal(int code, String message) {
      super(message, null, false, false);
      this.code = code;
    }
  }

  private EmbeddedRegistry(HttpServer server, Subjects subjects) {
    this.server = server;
    this.subjects = subjects;
  }

  /**
   * Starts a registry that keeps its schemas in a file.
   *
   * @param port 0 for any free port
   */
  public static EmbeddedRegistry start(Path file, int port) throws IOException {
    var subjects = new Subjects(file);
    var registry = new EmbeddedRegistry(Loopback.http(port), subjects);
    // With no executor, one thread serves the requests in turn.
    registry.server.createContext("/", registry::handle);
    registry.server.start();
    return registry;
  }

  public URI url() {
    return URI.create("http://" + Loopback.HOST + ":" + server.getAddress().getPort());
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      int status = HttpURLConnection.HTTP_OK;
      Object body;
      try {
        body = answer(exchange);
      } catch (Refusal refusal) {
        status = refusal.code < 1000 ? refusal.code : refusal.code / 100;
        body = Map.of("error_code", refusal.code, "message", String.valueOf(refusal.getMessage()));
      }
      byte[] bytes = JSON.writeValueAsBytes(body);
      exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
      exchange.sendResponseHeaders(status, bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  private Object answer(HttpExchange exchange) throws IOException, Refusal {
    String path = exchange.getRequestURI().getPath().replaceAll("/$", "");
    Matcher subject = SUBJECT.matcher(path);
    if (exchange.getRequestMethod().equals("POST")
        && subject.matches()
        && subject.group(3) == null) {
      Schema schema = posted(exchange);
      return subject.group(2) == null
          ? lookUp(subject.group(1), schema)
          : register(subject.group(1), schema);
    }
    if (!exchange.getRequestMethod().equals("GET")) {
      throw new Refusal(405, "The embedded registry does not support this request");
    }
    if (subject.matches() && subject.group(2) != null) {
      return subject.group(3) == null
          ? IntStream.rangeClosed(1, versions(subject.group(1)).size()).toArray()
          : version(subject.group(1), subject.group(3));
    }
    Matcher schema = SCHEMA.matcher(path);
    if (schema.matches()) {
      return Map.of("schema", schema((int) Long.parseLong(schema.group(1))));
    }
    if (path.matches("/config(/[^/]+)?")) {
      return Map.of("compatibilityLevel", "BACKWARD");
    }
    return switch (path) {
      case "" -> Map.of();
      case "/subjects" -> subjects.names();
      case "/schemas/types" -> List.of("AVRO");
      default -> throw new Refusal(404, "Not found");
    };
  }

  private static Schema posted(HttpExchange exchange) throws IOException, Refusal {
    byte[] body = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
    if (body.length > MAX_REQUEST_BYTES) {
      throw new Refusal(413, "The request is over " + MAX_REQUEST_BYTES + " bytes");
    }
    try {
      return new Schema.Parser().parse(JSON.readTree(body).path("schema").asText());
    } catch (JsonProcessingException | RuntimeException | StackOverflowError e) {
      throw new Refusal(42201, "Invalid Avro schema: " + e.getMessage());
    }
  }

  private Object register(String subject, Schema schema) throws IOException, Refusal {
    try {
      return Map.of("id", subjects.register(subject, schema));
    } catch (SchemaValidationException e) {
      throw new Refusal(409, "The schema cannot read data of the latest version of " + subject);
    }
  }

  private Object lookUp(String subject, Schema schema) throws Refusal {
    int version = versions(subject).indexOf(subjects.id(schema)) + 1;
    if (version == 0) {
      throw new Refusal(40403, "Schema not found");
    }
    return version(subject, String.valueOf(version));
  }

  private Object version(String subject, String name) throws Refusal {
    List<Integer> ids = versions(subject);
    boolean latest = name.equals("latest") || name.equals("-1");
    if (!latest && !name.matches("[1-9]\\d{0,8}")) {
      throw new Refusal(42202, "A version is a positive number or \"latest\"");
    }
    int version = latest ? ids.size() : Integer.parseInt(name);
    if (version > ids.size()) {
      throw new Refusal(40402, "Version " + version + " not found");
    }
    int id = ids.get(version - 1);
    return Map.of("subject", subject, "version", version, "id", id, "schema", schema(id));
  }

  private List<Integer> versions(String subject) throws Refusal {
    List<Integer> ids = subjects.versions(subject);
    if (ids.isEmpty()) {
      throw new Refusal(40401, "Subject '" + subject + "' not found");
    }
    return ids;
  }

  private String schema(int id) throws Refusal {
    return subjects.schema(id).orElseThrow(() -> new Refusal(40403, "Schema " + id + " not found"));
  }
}
