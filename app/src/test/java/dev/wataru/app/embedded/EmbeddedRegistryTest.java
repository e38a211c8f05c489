package dev.wataru.app.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.serdes.RegistryClient;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedRegistryTest {
  private static final Schema FIRST =
      SchemaBuilder.record("R").fields().requiredString("a").endRecord();
  private static final Schema COMPATIBLE =
      SchemaBuilder.record("R").fields().requiredString("a").optionalInt("b").endRecord();
  private static final Schema INCOMPATIBLE =
      SchemaBuilder.record("R").fields().requiredInt("c").endRecord();

  @TempDir Path folder;

  private EmbeddedRegistry start() throws IOException {
    return EmbeddedRegistry.start(folder.resolve("schemas.json"), 0);
  }

  private static String request(EmbeddedRegistry registry, String path, String body)
      throws IOException {
    var connection = (HttpURLConnection) registry.url().resolve(path).toURL().openConnection();
    if (body != null) {
      connection.setDoOutput(true);
      connection.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status == 200 ? connection.getInputStream() : connection.getErrorStream()) {
      return status + " " + new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void aSchemaKeepsItsIdAcrossSubjectsAndRestarts() throws IOException {
    try (EmbeddedRegistry registry = start()) {
      var client = new RegistryClient(registry.url(), Duration.ZERO);
      assertThat(client.register("a", FIRST)).isEqualTo(1);
      assertThat(client.register("a", COMPATIBLE)).isEqualTo(2);
      assertThat(client.register("b", FIRST)).isEqualTo(1);
    }
    try (EmbeddedRegistry registry = start()) {
      var client = new RegistryClient(registry.url(), Duration.ZERO);
      assertThat(client.register("a", FIRST)).isEqualTo(1);
      assertThat(client.schema(2)).contains(COMPATIBLE.toString());
      assertThat(client.schema(3)).isEmpty();
      assertThat(request(registry, "/subjects", null)).isEqualTo("200 [\"a\",\"b\"]");
      assertThat(request(registry, "/subjects/a/versions", null)).isEqualTo("200 [1,2]");
      assertThat(request(registry, "/subjects/a/versions/latest", null)).contains("\"id\":2");
    }
  }

  @Test
  void refusesWithConfluentsErrorCodes() throws IOException {
    try (EmbeddedRegistry registry = start()) {
      var client = new RegistryClient(registry.url(), Duration.ZERO);
      client.register("a", FIRST);
      assertThatThrownBy(() -> client.register("a", INCOMPATIBLE)).hasMessageContaining("HTTP 409");
      assertThat(request(registry, "/subjects/z/versions", null))
          .startsWith("404")
          .contains("40401");
      assertThat(request(registry, "/subjects/a/versions/2", null))
          .startsWith("404")
          .contains("40402");
      assertThat(request(registry, "/subjects/a/versions", "{\"schema\":\"{\"}"))
          .startsWith("422")
          .contains("42201");
      assertThat(request(registry, "/subjects/a/versions", "")).startsWith("422");
    }
  }
}
