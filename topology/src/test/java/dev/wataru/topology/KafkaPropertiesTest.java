package dev.wataru.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.schemas.Stage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;

class KafkaPropertiesTest {
  private static StreamsConfig parse(Map<String, String> properties) {
    List<Stage> own = List.of(Stage.parse);
    return new ServiceSettings(own, 1, Duration.ofSeconds(60), Path.of("state"), false, 0)
        .streams(new Cluster("127.0.0.1:1", "w.", properties), Path.of("state"), "parse", own);
  }

  @Test
  void aPropertyOverridesOursWithOrWithoutItsClientPrefix() {
    for (String prefix : List.of("", "consumer.", "main.consumer.")) {
      assertThat(
              parse(Map.of(prefix + "session.timeout.ms", "45000"))
                  .getMainConsumerConfigs("g", "c", 1))
          .containsEntry("session.timeout.ms", "45000")
          .containsEntry("max.poll.records", 1);
    }
  }

  @Test
  void aPropertyThatWouldBreakExactlyOnceIsRefused() {
    assertThatThrownBy(() -> parse(Map.of("consumer.isolation.level", "read_uncommitted")))
        .hasMessage("the Kafka property consumer.isolation.level is Wataru's own to set");
  }

  @Test
  void aClusterDoesNotPrintItsSecrets() {
    assertThat(new Cluster("127.0.0.1:1", "w.", Map.of("ssl.key.password", "sesame")).toString())
        .contains("ssl.key.password")
        .doesNotContain("sesame");
  }
}
