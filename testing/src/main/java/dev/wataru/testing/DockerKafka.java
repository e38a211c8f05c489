package dev.wataru.testing;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** A Kafka broker in a container, for machines that have a Docker engine. */
public final class DockerKafka {
  private static final int PORT = 9092;

  private DockerKafka() {}

  /**
   * Starts a broker that lasts as long as the JVM, and gives its address. Gives nothing if there is
   * no engine, or {@code WATARU_TEST_BROKER} is {@code embedded}. If that is {@code docker}, a
   * missing engine is a failure.
   */
  public static Optional<String> start() {
    boolean wanted =
        switch (System.getenv().getOrDefault("WATARU_TEST_BROKER", "auto")) {
          case "embedded" -> false;
          case "docker" -> true;
          case "auto" -> isEngineSetUp() && DockerClientFactory.instance().isDockerAvailable();
          default ->
              throw new IllegalArgumentException("WATARU_TEST_BROKER is auto, docker or embedded");
        };
    if (!wanted) {
      return Optional.empty();
    }
    var loopback = new PortBinding(Ports.Binding.bindIp("127.0.0.1"), ExposedPort.tcp(PORT));
    KafkaContainer kafka =
        new KafkaContainer(System.getProperty("wataru.kafka.image"))
            .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
            .withCreateContainerCmdModifier(
                command ->
                    Objects.requireNonNull(command.getHostConfig()).withPortBindings(loopback));
    kafka.start();
    return Optional.of(kafka.getBootstrapServers());
  }

  /** Spares other machines the search for an engine, which is slow and logs errors. */
  private static boolean isEngineSetUp() {
    return System.getenv("DOCKER_HOST") != null
        || Files.exists(Path.of("/var/run/docker.sock"))
        || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
  }
}
