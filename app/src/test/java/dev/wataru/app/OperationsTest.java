package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.serdes.RegistryClient;
import dev.wataru.topology.Channels;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.avro.SchemaBuilder;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One instance from start to reset, as its operator sees it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OperationsTest {
  private final Cluster cluster = new Cluster(TestCluster.broker(), TestCluster.prefix());
  private final RegistryClient registry = new RegistryClient(TestCluster.registry(), Duration.ZERO);
  private final Channels channels = new Channels(cluster, registry);
  private final Map<String, String> environment =
      Map.of(
          "WATARU_BOOTSTRAP_SERVER", TestCluster.broker(),
          "WATARU_SCHEMA_REGISTRY", TestCluster.registry().toString(),
          "WATARU_PREFIX", cluster.prefix(),
          "WATARU_PACK", TestCluster.TOY.toString(),
          "WATARU_PARTITIONS", "1",
          "WATARU_THREADS", "1",
          "WATARU_PORT", "0");
  private Path state;
  private Invocation service;
  private URI health;

  @BeforeAll
  void start(@TempDir Path folder) throws InterruptedException {
    state = folder;
    serve();
  }

  private void serve() throws InterruptedException {
    service =
        wataru(
            "serve",
            "--state-dir",
            state,
            "--stall-limit=3",
            "--kafka=transaction.timeout.ms=5000");
    health = URI.create(service.await("(http://\\S+)"));
  }

  @AfterAll
  void stop() {
    service.close();
  }

  private Invocation wataru(Object... parts) {
    return Invocation.in(environment, parts);
  }

  private String get(String path) throws IOException {
    var connection = (HttpURLConnection) health.resolve(path).toURL().openConnection();
    int status = connection.getResponseCode();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      return status + " " + new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private void send(String key, byte[] value) {
    try (var producer = cluster.producer()) {
      producer.send(new ProducerRecord<>(channels.documents.topic(), utf8(key), value));
    }
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private List<String> translations(String key) {
    List<String> texts = new ArrayList<>();
    try (var consumer = cluster.consumer(Topic.TRANSLATIONS)) {
      cluster.drain(
          consumer,
          records ->
              records.stream()
                  .filter(record -> Arrays.equals(record.key(), utf8(key)))
                  .forEach(
                      record -> texts.add(channels.translations.decode(record.value()).getText())));
    }
    return texts;
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plusSeconds(120);
    while (!condition.call()) {
      assertThat(Instant.now()).isBefore(deadline);
      Thread.sleep(200);
    }
  }

  private String translate(String key, String text) throws Exception {
    send(key, utf8(text));
    await(() -> !translations(key).isEmpty());
    return translations(key).get(0);
  }

  @Test
  @Order(1)
  void countsWhatItTranslatesAndWhereItLosesSentences() throws Exception {
    translate("metrics", "犬。永。");
    assertThat(get("/health/ready")).isEqualTo("200 ok\n");
    assertThat(get("/metrics"))
        .containsPattern("wataru_documents_total\\{status=\"partial\"} [1-9]")
        .containsPattern("wataru_sentences_lost_total\\{stage=\"parse\"} [1-9]")
        .containsPattern("wataru_stage_seconds_count\\{stage=\"realize\"} [1-9]")
        .containsPattern("wataru_document_seconds_count [1-9]")
        .contains(
            "wataru_sentences_lost_total{stage=\"realize\"} 0.0",
            "wataru_store_entries{stage=\"assemble\"} 0.0",
            "wataru_stage_lag_records{stage=\"parse\"}",
            "wataru_packs_open 1.0",
            "wataru_rocksdb_cache_bytes",
            "jvm_memory_used_bytes");
  }

  @Test
  @Order(2)
  void fastRecordsAreFollowedBySlowOnesThatTogetherOutlastATransaction() throws Exception {
    assertThat(translate("mixed", "犬。".repeat(300) + "遅。".repeat(14)))
        .isEqualTo(("dog. ".repeat(300) + "slowly. ".repeat(14)).strip());
  }

  @Test
  @Order(3)
  void isNotAliveWhileBegunWorkHasNoCommit() throws Exception {
    send("stuck", utf8("遅".repeat(10)));
    await(() -> get("/health/live").equals("503 parse has committed nothing for over 3 s\n"));
    await(() -> get("/health/live").equals("200 ok\n"));
  }

  @Test
  @Order(4)
  void aDeadLetterIsReplayedOnceWhenItsSchemaHasCome() throws Exception {
    var fields = SchemaBuilder.record("dev.wataru.schemas.Document").doc("late").fields();
    int next = registry.register("earlier-value", SchemaBuilder.fixed("Earlier").size(1)) + 1;
    send(
        "late",
        ByteBuffer.allocate(9).put((byte) 0).putInt(next).put((byte) 6).put(utf8("猫")).array());
    await(() -> wataru("dead-letters", "list").out().contains("has no schema " + next));
    JsonNode status = new ObjectMapper().readTree(wataru("status", "--format=json").out());
    assertThat(status.get("deadLetters").asInt()).isOne();
    assertThat(status.at("/stages/1/stage").asText()).isEqualTo("parse");
    assertThat(status.at("/stages/1/instances").asInt()).isOne();

    assertThat(registry.register("late-value", fields.requiredString("text").endRecord()))
        .isEqualTo(next);
    assertThat(wataru("dead-letters", "replay").out())
        .startsWith("replayed " + channels.documents.topic());
    assertThat(wataru("dead-letters", "replay").out()).isEmpty();
    translate("behind", "犬。");
    assertThat(translations("late")).containsExactly("cat.");
    assertThat(wataru("dead-letters", "list").out()).isEmpty();
    assertThat(wataru("dead-letters", "list", "--all", "--format=jsonl").out())
        .contains("\"key\":\"bGF0ZQ==\"");
  }

  @Test
  @Order(5)
  void aResetNeedsAStoppedServiceAndKeepsThePacks() throws Exception {
    assertThat(wataru("reset", "--erase", "--yes").err()).contains("stop every instance first");
    service.close();
    assertThat(wataru("reset", "--erase").err()).contains("nothing was changed");
    send("skipped", utf8("犬。"));
    assertThat(wataru("status").out())
        .containsPattern("split +0 +0 +[1-9]\\d* +no instance runs it");

    wataru("reset", "--to=latest", "--yes").out();
    assertThat(wataru("status").out()).containsPattern("split +0 +0 +0 ");
    assertThat(translations("metrics")).hasSize(1);
    wataru("reset", "--to=earliest", "--yes").out();
    assertThat(wataru("status").out()).containsPattern("split +0 +0 +[1-9]");

    wataru("reset", "--erase", "--yes").out();
    assertThat(translations("metrics")).isEmpty();
    assertThat(wataru("topics", "list").out())
        .containsPattern("sentences +1 +1 +1 d")
        .doesNotContain("changelog");
    assertThat(wataru("pack", "list").out()).contains("toy");
    serve();
    assertThat(translate("after", "鳥。")).isEqualTo("bird.");
    try (Stream<Path> stores = Files.list(state.resolve("stores"))) {
      assertThat(stores).hasSize(1);
    }
  }
}
