package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.topology.Cluster;
import dev.wataru.topology.Topic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevCommandTest {
  @TempDir Path folder;

  private Invocation dev(Object... options) {
    return new Invocation(
        "dev",
        "--pack",
        TestCluster.TOY,
        "--state-dir",
        folder.resolve("state"),
        "--threads=1",
        "--port=0",
        "--registry-port=0",
        List.of(options));
  }

  @Test
  void keepsItsTopicsBetweenRunsAndAnswersNothingTwice() throws Exception {
    Path file = Files.writeString(folder.resolve("in.txt"), "犬走。\n");
    for (int run = 1; run <= 2; run++) {
      try (Invocation dev = dev("--broker-port=0")) {
        List<String> addresses = List.of(dev.await("(--bootstrap-server .*)").split(" "));
        assertThat(new Invocation("translate", addresses, file).out()).isEqualTo("dog runs.\n");
        try (var page = java.net.URI.create(dev.await("API are at (.*)")).toURL().openStream()) {
          assertThat(page).asString(java.nio.charset.StandardCharsets.UTF_8).contains("inspector");
        }
        assertThat(dev("--broker-port=0").err()).contains("state is in use");
        assertThat(translations(new Cluster(addresses.get(1), Cluster.DEFAULT_PREFIX)))
            .isEqualTo(run);
      }
    }
  }

  private static int translations(Cluster cluster) {
    int count = 0;
    try (var consumer = cluster.consumer(Topic.TRANSLATIONS)) {
      Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
      while (ends.keySet().stream().anyMatch(p -> consumer.position(p) < ends.get(p))) {
        count += consumer.poll(Duration.ofMillis(100)).count();
      }
    }
    return count;
  }

  @Test
  void namesAPortThatIsTaken() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      assertThat(dev("--broker-port=" + taken.getLocalPort()).err())
          .contains("wataru: cannot listen on 127.0.0.1:" + taken.getLocalPort());
    }
  }
}
