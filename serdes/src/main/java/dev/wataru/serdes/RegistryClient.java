package dev.wataru.serdes;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A client of the part of Confluent's schema-registry REST API that a serde needs. */
public final class RegistryClient implements SchemaRegistry {
  private static final Logger LOG = LoggerFactory.getLogger(RegistryClient.class);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final int SCHEMA_NOT_FOUND = 40403;
  private static final int REQUEST_TIMEOUT_MILLIS = 10_000;
  private static final long LONGEST_PAUSE_MILLIS = 2_000;

  /** A longer response is cut off here, and so fails to parse. */
  private static final int MAX_RESPONSE_BYTES = 4 << 20;

  private final String base;
  private final Duration patience;
  private final RegistryAccess access;

  /** A client of a registry that asks for no credentials but those in the URL. */
  public RegistryClient(URI base, Duration patience) {
    this(base, patience, Map.of());
  }

  /**
   * @param base the registry's URL, which may have a path
   * @param patience how long to retry a registry that is down
   * @param properties {@code basic.auth.user.info} or {@code bearer.auth.token}, and Kafka's {@code
   *     ssl.*} properties for the trust store and the key store
   * @throws IllegalArgumentException if the URL is not HTTP or HTTPS, or a property is wrong
   */
  public RegistryClient(URI base, Duration patience, Map<String, String> properties) {
    if (base.getHost() == null || !List.of("http", "https").contains(base.getScheme())) {
      throw new IllegalArgumentException("a schema registry's URL starts with http:// or https://");
    }
    this.access = new RegistryAccess(base, properties);
    // Messages quote this, so it is without the password.
    this.base = base.toString().replaceFirst("//[^/]*@", "//").replaceAll("/+$", "");
    this.patience = patience;
  }

  @Override
  public int register(String subject, Schema schema) {
    String path = "/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8);
    // Some registries match schemas by their exact text, so it is always the compact form.
    String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
    // Looking up first serves an account that may read schemas but not add them.
    Response response = send(path, body);
    if (response.status == HttpURLConnection.HTTP_NOT_FOUND) {
      response = send(path + "/versions", body);
    }
    if (response.status != HttpURLConnection.HTTP_OK || !response.body.path("id").isInt()) {
      throw refusal("register a schema under " + subject, response);
    }
    return response.body.get("id").intValue();
  }

  @Override
  public Optional<String> schema(int id) {
    Response response = send("/schemas/ids/" + id, null);
    // Any other 404 means a wrong URL, which must not turn good records into dead letters.
    if (response.body.path("error_code").asInt() == SCHEMA_NOT_FOUND) {
      return Optional.empty();
    }
    if (response.status != HttpURLConnection.HTTP_OK || !response.body.path("schema").isTextual()) {
      throw refusal("give schema " + id, response);
    }
    return Optional.of(response.body.get("schema").textValue());
  }

  private record Response(int status, JsonNode body) {
    @Override
    public String toString() {
      return ("HTTP " + status + " " + body.path("message").asText()).strip();
    }
  }

  private RegistryException refusal(String request, Response response) {
    return new RegistryException(
        "the schema registry at " + base + " would not " + request + ": " + response, null);
  }

  private Response send(String path, @Nullable String body) {
    long deadline = System.nanoTime() + patience.toNanos();
    for (long pause = 50; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
      String fault;
      try {
        Response response = exchange(path, body);
        if (response.status < 500 && response.status != 408 && response.status != 429) {
          return response;
        }
        fault = response.toString();
      } catch (IOException e) {
        if (e.getCause() instanceof CertificateException) {
          throw new RegistryException(
              "the certificate of the schema registry at "
                  + base
                  + " is not trusted: "
                  + e.getMessage(),
              e);
        }
        fault = e.toString();
      }
      String message = "the schema registry at " + base + " does not answer: " + fault;
      if (System.nanoTime() - deadline > 0) {
        throw new RegistryException(message, null);
      }
      if (pause == LONGEST_PAUSE_MILLIS) {
        LOG.warn("Retrying, as {}", message);
      }
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new RegistryException(message, e);
      }
    }
  }

  /** Uses the JDK's older client, which starts in a fraction of the newer one's time. */
  private Response exchange(String path, @Nullable String body) throws IOException {
    var connection = (HttpURLConnection) URI.create(base + path).toURL().openConnection();
    access.apply(connection);
    connection.setConnectTimeout(REQUEST_TIMEOUT_MILLIS);
    connection.setReadTimeout(REQUEST_TIMEOUT_MILLIS);
    connection.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
    if (body != null) {
      connection.setRequestMethod("POST");
      connection.setRequestProperty("Content-Type", MEDIA_TYPE);
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body.getBytes(StandardCharsets.UTF_8));
      }
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      byte[] bytes = in == null ? new byte[0] : in.readNBytes(MAX_RESPONSE_BYTES);
      return new Response(status, JSON.readTree(bytes));
    } catch (JsonProcessingException e) {
      return new Response(status, JSON.createObjectNode().put("message", "with no JSON body"));
    }
  }
}
