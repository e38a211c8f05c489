package dev.wataru.dist;

import dev.wataru.app.embedded.EmbeddedBroker;
import dev.wataru.testing.DockerKafka;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** A broker, Apicurio's registry server and the installed {@code wataru serve}, for all tests. */
final class Deployment implements AutoCloseable {
  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  String broker;
  URI registry;
  URI http;

  /** Gives tests the one deployment, and ends it after the last. */
  static final class Shared implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == Deployment.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(Deployment.class);
    }
  }

  Deployment() throws Exception {
    try {
      start();
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  private void start() throws Exception {
    var apicurio =
        new Program(
            Installation.WORK,
            Map.of(),
            Program.JAVA,
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-Dquarkus.http.host=127.0.0.1",
            "-Dquarkus.http.port=0",
            "-jar",
            System.getProperty("apicurio.jar"));
    started.push(apicurio);
    broker = DockerKafka.start().orElse(null);
    if (broker == null) {
      var embedded = new EmbeddedBroker(Installation.WORK.resolve("broker"), 0);
      started.push(embedded);
      broker = embedded.start().address();
    }
    Path pack = Installation.starterFile();
    registry =
        URI.create(apicurio.await("Listening on: (http://127.0.0.1:\\d+)\\s") + "/apis/ccompat/v6");
    // The steps and variables are those of the Compose file and the Kubernetes manifests.
    Map<String, String> settings = new HashMap<>(addresses());
    settings.put("WATARU_PARTITIONS", "2");
    settings.put("WATARU_REPLICATION_FACTOR", "1");
    settings.put("WATARU_THREADS", "1");
    settings.put("WATARU_STATE_DIR", "state");
    settings.put("WATARU_HOST", "127.0.0.1");
    settings.put("WATARU_PORT", "0");
    settings.put("WATARU_LOG_FORMAT", "json");
    Installation.wataru(Installation.WORK, settings, "topics", "create").out();
    Installation.wataru(Installation.WORK, settings, "pack", "publish", pack).out();
    Program service = Installation.wataru(Installation.WORK, settings, "serve");
    started.push(service);
    service.await("(Ready)");
    http = URI.create(service.await("(http://127.0.0.1:\\d+)/health"));
  }

  Map<String, String> addresses() {
    return Map.of("WATARU_BOOTSTRAP_SERVER", broker, "WATARU_SCHEMA_REGISTRY", registry.toString());
  }

  @Override
  public void close() throws Exception {
    while (!started.isEmpty()) {
      started.pop().close();
    }
  }
}
