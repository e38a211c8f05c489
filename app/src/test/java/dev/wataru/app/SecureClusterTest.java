package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.wataru.app.embedded.EmbeddedBroker;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A broker behind TLS and SASL, and a registry behind TLS and basic authentication. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SecureClusterTest {
  private static final String SECRET = "open-sesame";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"me\" password=\"%s\"";

  private Path folder;
  private EmbeddedBroker broker;
  private HttpsServer registry;
  private Map<String, String> environment;

  @BeforeAll
  void start(@TempDir Path temporary) throws Exception {
    folder = temporary;
    Path store = folder.resolve("server.p12");
    List<String> keytool =
        new ArrayList<>(
            List.of(tool("keytool"), "-keystore", store.toString(), "-storepass", SECRET));
    keytool.addAll(
        List.of(
            "-genkeypair -keyalg EC -alias server -dname CN=test -ext san=ip:127.0.0.1"
                .split(" ")));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), SECRET.toCharArray());
    Path pem =
        Files.writeString(
            folder.resolve("ca.pem"),
            "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
                .formatted(
                    Base64.getMimeEncoder()
                        .encodeToString(keys.getCertificate("server").getEncoded())));
    broker =
        new EmbeddedBroker(folder.resolve("broker"), 0)
            .start(
                Map.of(
                    "listener.security.protocol.map", "PLAINTEXT:SASL_SSL,CONTROLLER:PLAINTEXT",
                    "inter.broker.listener.name", "PLAINTEXT",
                    "sasl.enabled.mechanisms", "PLAIN",
                    "sasl.mechanism.inter.broker.protocol", "PLAIN",
                    "listener.name.plaintext.plain.sasl.jaas.config",
                        (LOGIN + " user_me=\"%1$s\";").formatted(SECRET),
                    "ssl.keystore.location", store.toString(),
                    "ssl.keystore.password", SECRET,
                    "ssl.truststore.location", pem.toString(),
                    "ssl.truststore.type", "PEM"));
    registry = registry(keys);
    Path settings =
        Files.writeString(
            folder.resolve("wataru.properties"),
            """
            bootstrap-server=%s
            schema-registry=https://127.0.0.1:%d
            kafka.security.protocol=SASL_SSL
            kafka.sasl.mechanism=PLAIN
            kafka.ssl.truststore.type=PEM
            kafka.ssl.truststore.location=%s
            """
                .formatted(broker.address(), registry.getAddress().getPort(), pem));
    environment =
        Map.of(
            "WATARU_CONFIG",
            settings.toString(),
            "WATARU_KAFKA_SASL_JAAS_CONFIG",
            LOGIN.formatted(SECRET) + ";",
            "WATARU_REGISTRY_BASIC_AUTH_USER_INFO",
            "me:" + SECRET,
            "WATARU_REGISTRY_SSL_TRUSTSTORE_TYPE",
            "PEM",
            "WATARU_REGISTRY_SSL_TRUSTSTORE_LOCATION",
            pem.toString());
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  private static HttpsServer registry(KeyStore keys) throws Exception {
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(keys, SECRET.toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    HttpsServer server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server
        .createContext("/", SecureClusterTest::forward)
        .setAuthenticator(
            new BasicAuthenticator("registry") {
              @Override
              public boolean checkCredentials(String user, String password) {
                return user.equals("me") && password.equals(SECRET);
              }
            });
    server.start();
    return server;
  }

  private static void forward(HttpExchange exchange) throws IOException {
    try (exchange) {
      var inner =
          (HttpURLConnection)
              TestCluster.registry().resolve(exchange.getRequestURI()).toURL().openConnection();
      if (exchange.getRequestMethod().equals("POST")) {
        inner.setDoOutput(true);
        exchange.getRequestBody().transferTo(inner.getOutputStream());
      }
      int status = inner.getResponseCode();
      exchange.sendResponseHeaders(status, 0);
      (status < 400 ? inner.getInputStream() : inner.getErrorStream())
          .transferTo(exchange.getResponseBody());
    }
  }

  @AfterAll
  void stop() {
    registry.stop(0);
    broker.close();
  }

  @Test
  void aWorkerLogsJsonWithoutSecretsOrTextAndLeavesItsGroupsOnSigterm() throws Exception {
    Path log = folder.resolve("log");
    var builder =
        new ProcessBuilder(
                tool("java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                "--pack=" + TestCluster.TOY,
                "--partitions=1",
                "--threads=1",
                "--log-format=json",
                "--log-level=info")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    builder.environment().keySet().removeAll(List.of("WATARU_DEBUG", "JAVA_TOOL_OPTIONS"));
    Process worker = builder.start();
    try {
      Instant deadline = Instant.now().plusSeconds(180);
      while (!new String(Files.readAllBytes(log), StandardCharsets.UTF_8).contains("\"Ready: ")) {
        assertThat(worker.isAlive() && Instant.now().isBefore(deadline))
            .as(() -> log.toString())
            .isTrue();
        Thread.sleep(200);
      }
      Path text = Files.writeString(folder.resolve("in.txt"), "犬。爆。");
      assertThat(Invocation.in(environment, "translate", text).out()).startsWith("dog.");
      worker.destroy();
      assertThat(worker.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      worker.destroyForcibly();
    }
    assertThat(Invocation.in(environment, "status").out().lines())
        .filteredOn(line -> line.endsWith("no instance runs it"))
        .hasSize(6);
    for (String line : Files.readAllLines(log)) {
      assertThat(new ObjectMapper().readTree(line).fieldNames())
          .toIterable()
          .contains("time", "level", "message");
    }
    assertThat(Files.readString(log))
        .contains("parse failed with java.lang.IllegalStateException", "SASL_SSL")
        .doesNotContain(SECRET, "犬", "爆", "dog.");
  }

  private String refusal(Map<String, String> changes) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.putAll(changes);
    return Invocation.in(changed, "topics", "create", "--prefix=refused.", "--partitions=1").err();
  }

  @Test
  void wrongCredentialsAndAnUnknownCertificateAreNamed() {
    assertThat(refusal(Map.of("WATARU_KAFKA_SASL_JAAS_CONFIG", LOGIN.formatted("guess") + ";")))
        .contains("Authentication failed")
        .doesNotContain("guess");
    String url = "https://me:guess@127.0.0.1:" + registry.getAddress().getPort();
    assertThat(
            refusal(
                Map.of("WATARU_REGISTRY_BASIC_AUTH_USER_INFO", "", "WATARU_SCHEMA_REGISTRY", url)))
        .contains("HTTP 401")
        .doesNotContain("guess");
    assertThat(
            refusal(
                Map.of(
                    "WATARU_REGISTRY_SSL_TRUSTSTORE_TYPE",
                    "",
                    "WATARU_REGISTRY_SSL_TRUSTSTORE_LOCATION",
                    "")))
        .contains("is not trusted");
  }
}
