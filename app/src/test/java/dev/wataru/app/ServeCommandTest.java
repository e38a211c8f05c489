package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.schemas.DeadLetter;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Review;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Translation;
import dev.wataru.serdes.RegistryClient;
import dev.wataru.topology.Channels;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Two instances, each with some of the stages, as a client of the topics sees them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServeCommandTest {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Cluster cluster = new Cluster(TestCluster.broker(), TestCluster.prefix());
  private final Channels channels =
      new Channels(cluster, new RegistryClient(TestCluster.registry(), Duration.ZERO));
  private final List<Object> addresses =
      List.of(
          "--bootstrap-server",
          TestCluster.broker(),
          "--schema-registry",
          TestCluster.registry(),
          "--prefix",
          cluster.prefix());
  private final List<ConsumerRecord<byte[], byte[]>> received = new ArrayList<>();
  private KafkaProducer<byte[], byte[]> producer;
  private KafkaConsumer<byte[], byte[]> consumer;
  private Invocation front;
  private Invocation back;

  @BeforeAll
  void start() throws InterruptedException {
    front = serve("split,select,assemble", "--pack", TestCluster.TOY, "--port=0");
    // This one is given no pack: it has only what the rules topic brings.
    back = serve("parse,transfer,realize");
    front.await("(Ready)");
    back.await("(Ready)");
    producer = cluster.producer();
    consumer =
        cluster.consumer(
            Topic.TRANSLATIONS, Topic.TRANSLATIONS_JSON, Topic.REVIEW, Topic.DEAD_LETTERS);
  }

  private Invocation serve(String stages, Object... options) {
    return new Invocation(
        "serve", addresses, "--partitions=2", "--threads=1", "--stages", stages, List.of(options));
  }

  @AfterAll
  void stop() {
    producer.close();
    consumer.close();
    back.close();
    front.close();
    List<String> answered =
        received.stream()
            .filter(r -> r.topic().equals(channels.translations.topic()))
            .map(r -> channels.translations.decode(r.value()).getId())
            .toList();
    assertThat(answered).doesNotHaveDuplicates();
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private void send(String key, byte[] value) {
    producer.send(new ProducerRecord<>(channels.documents.topic(), utf8(key), value));
  }

  private List<ConsumerRecord<byte[], byte[]>> await(Topic topic, String key, int count) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      List<ConsumerRecord<byte[], byte[]>> found =
          received.stream()
              .filter(
                  r -> r.topic().equals(cluster.name(topic)) && Arrays.equals(r.key(), utf8(key)))
              .toList();
      if (found.size() >= count) {
        return found;
      }
      assertThat(Instant.now()).as("%d of %d for %s", found.size(), count, key).isBefore(deadline);
      consumer.poll(Duration.ofMillis(100)).forEach(received::add);
    }
  }

  private List<Translation> translations(String key, int count) {
    return await(Topic.TRANSLATIONS, key, count).stream()
        .map(r -> channels.translations.decode(r.value()))
        .toList();
  }

  @Test
  void takesAvroJsonAndTextAndAnswersEachDocumentOfAKey() throws IOException {
    send(
        "forms",
        channels.documents.encode(
            Document.newBuilder().setText("犬。\r\n\r\n猫。").setId("mine").build()));
    send(
        "forms",
        utf8("{\"text\": \"犬走。\", \"select\": \"oracle\", \"references\": [\"hound runs.\"]}"));
    send("forms", utf8("{1}鳥。"));

    List<Translation> translations = translations("forms", 3);
    assertThat(translations)
        .map(Translation::getText)
        .containsExactlyInAnyOrder("dog.\r\n\r\ncat.", "hound runs.", "{1}鳥。");
    assertThat(translations).map(Translation::getId).contains("mine");
    assertThat(translations).allMatch(t -> t.getPack().equals("toy") && t.getTo().equals("en"));
    List<String> json = new ArrayList<>();
    for (var record : await(Topic.TRANSLATIONS_JSON, "forms", 2)) {
      json.add(new ObjectMapper().readTree(record.value()).at("/sentences/0/text").asText());
    }
    assertThat(json).containsExactlyInAnyOrder("hound runs.", "{1}鳥。");
  }

  @Test
  void aDoubtfulSentenceGoesToReviewAsWell() {
    send("doubt", utf8("{\"text\": \"犬。山。猫。\", \"id\": \"doubted\"}"));
    assertThat(translations("doubt", 1).get(0).getText()).contains("dog.", "cat.");
    Review review = channels.review.decode(await(Topic.REVIEW, "doubt", 1).get(0).value());
    assertThat(
            List.<Object>of(
                review.getId(),
                review.getIndex(),
                review.getPack(),
                review.getAnswer().getSource()))
        .containsExactly("doubted", 1, "toy", "山。");
  }

  @Test
  void headersReachTheTranslation() {
    var record = new ProducerRecord<>(channels.documents.topic(), utf8("headers"), utf8("犬。"));
    record.headers().add("ticket", utf8("42")).add("flag", null);
    producer.send(record);
    assertThat(await(Topic.TRANSLATIONS, "headers", 1).get(0).headers())
        .containsExactlyElementsOf(record.headers());
  }

  @Test
  void aHeaderNamesTheFormatAndEncodingOfARawValue() {
    var shiftJis = java.nio.charset.Charset.forName("Shift_JIS");
    send("raw", "犬。猫。".getBytes(shiftJis));
    byte[] page = "<p>犬</p><pre>猫</pre>".getBytes(shiftJis);
    var record = new ProducerRecord<>(channels.documents.topic(), utf8("raw"), page);
    record.headers().add("Content-Type", utf8("text/html; charset=Shift_JIS"));
    producer.send(record);
    send("raw", utf8("{\"text\": \"# **犬**走\", \"format\": \"markdown\"}"));
    assertThat(translations("raw", 3))
        .map(Translation::getText)
        .containsExactlyInAnyOrder("dog. cat.", "<p>dog.</p><pre>猫</pre>", "# **dog runs.**");
  }

  @Test
  void anUndecodableRecordIsADeadLetterAndThoseBehindItGoOn() {
    byte[] shiftJis = "ｺｰﾋｰ".getBytes(java.nio.charset.Charset.forName("Shift_JIS"));
    send("bad", shiftJis);
    send("bad", new byte[] {0, 0, 0, 3, (byte) 231, 2});
    send("bad", utf8("{\"text\": "));
    producer.send(new ProducerRecord<>(cluster.name(Topic.PARSES), utf8("stray"), utf8("junk")));
    send("bad", utf8("猫。"));

    assertThat(translations("bad", 1).get(0).getText()).isEqualTo("cat.");
    List<DeadLetter> letters =
        await(Topic.DEAD_LETTERS, "bad", 3).stream()
            .map(r -> channels.deadLetters.decode(r.value()))
            .toList();
    assertThat(letters.get(0).getReason()).contains("could be Shift_JIS or EUC-JP", "content-type");
    assertThat(letters.get(0).getValue()).isEqualTo(ByteBuffer.wrap(shiftJis));
    assertThat(letters.get(1).getReason()).isEqualTo("the registry has no schema 999");
    assertThat(letters.get(2).getReason()).startsWith("the JSON is malformed");
    assertThat(
            channels
                .deadLetters
                .decode(await(Topic.DEAD_LETTERS, "stray", 1).get(0).value())
                .getStage())
        .isEqualTo(Stage.transfer);
  }

  @Test
  void aDocumentThatCannotBeTriedGetsAnAnswerThatSaysWhy() {
    Map<String, String> reasons =
        Map.of(
            " \n",
            "the document is empty",
            "犬".repeat(1_400_000),
            "bytes, over the limit of 4000000",
            "犬\n".repeat(50_001),
            "over the limit of 50000 sentences",
            "{\"text\": \"犬\", \"pack\": \"other\"}",
            "no pack named other is active",
            "{\"text\": \"犬\", \"to\": \"fr\"}",
            "no pack translates to fr",
            "{\"text\": \"犬\", \"version\": \"0\"}",
            "no pack version 0 is published",
            "{\"text\": \"犬\", \"engine\": \"mt\"}",
            "has no engine mt",
            "{\"text\": \"犬\", \"select\": \"oracle\"}",
            "needs a reference for each sentence");
    reasons.forEach((document, reason) -> send(reason, utf8(document)));
    send("tombstone", null);

    for (String reason : reasons.values()) {
      Translation translation = translations(reason, 1).get(0);
      assertThat(translation.getStatus()).isEqualTo(Status.untranslated);
      assertThat(translation.getReason()).contains(reason);
    }
    assertThat(translations("tombstone", 1).get(0).getReason()).isEqualTo("the document is empty");
  }

  @Test
  void aClientOfTheClusterGetsWhatDirectGives(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in.txt"),
            "犬走。".repeat(100) + "遅。".repeat(3) + TranslateCommandTest.MIXED);
    assertThat(new Invocation("translate", addresses, "--format=jsonl", file).out())
        .hasLineCount(115)
        .isEqualTo(
            new Invocation(
                    "translate", "--direct", "--pack", TestCluster.TOY, "--format=jsonl", file)
                .out());
  }

  @Test
  void byDefaultARecordThatWouldNeverEndIsGivenUpAfterFiveSeconds() {
    String text = "犬。".repeat(200) + "滞。猫。";
    send("endless", utf8("{\"text\": \"" + text + "\", \"engine\": \"toy\"}"));
    Translation translation = translations("endless", 1).get(0);
    assertThat(translation.getText()).isEqualTo("dog. ".repeat(200) + "滞。 cat.");
    assertThat(translation.getSentences().get(200).getRepeatable()).isFalse();
    assertThat(ToyEngine.SLOW.multipliedBy(ToyEngine.NAPS.get()))
        .isLessThanOrEqualTo(Duration.ofSeconds(5));
  }

  @Test
  void anAbortedTransactionNeitherLosesNorDoublesASentence() {
    ToyEngine.OUTAGE.set(true);
    for (int i = 0; i < 20; i++) {
      send("outage", utf8(i == 10 ? "犬。乱。猫。" : "犬。鳥。猫。"));
    }
    assertThat(translations("outage", 20))
        .hasSize(20)
        .map(Translation::getText)
        .containsOnly("dog. chaos. cat.", "dog. bird. cat.");
    assertThat(ToyEngine.OUTAGE).isFalse();
    assertThat(keys(cluster.name(Topic.PARSES)).values())
        .as("parses of a sentence, with end markers")
        .allMatch(count -> count <= 4);
    assertThat(keys(cluster.prefix() + "assemble-assemble-parts-changelog"))
        .as("left in the store")
        .isEmpty();
  }

  /** How many committed records each key of a topic has had since its last tombstone. */
  private Map<String, Integer> keys(String topic) {
    Map<String, Integer> counts = new HashMap<>();
    try (var reader = cluster.consumer()) {
      var partitions = List.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1));
      reader.assign(partitions);
      Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
      assertThat(ends.values()).anyMatch(end -> end > 0);
      while (partitions.stream().anyMatch(p -> reader.position(p) < ends.get(p))) {
        for (var record : reader.poll(Duration.ofMillis(100))) {
          counts.compute(
              new String(record.key(), StandardCharsets.UTF_8),
              (key, n) ->
                  record.value() == null
                      ? null
                      : n == null ? Integer.valueOf(1) : Integer.valueOf(n + 1));
        }
      }
    }
    return counts;
  }

  @Test
  void aPackPublishedWhileItRunsIsUsedAtOnce(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("pack.toml"),
        Files.readString(TestCluster.TOY.resolve("pack.toml"))
            .replace("\"en\"", "\"de\"")
            .replace("name = \"toy\"", "name = \"german\""));
    Files.writeString(folder.resolve("words.txt"), "犬 Hund\n");
    Files.writeString(folder.resolve("rare.txt"), "");
    new Invocation("pack", "publish", folder, addresses).out();
    send("german", utf8("{\"text\": \"犬。\", \"to\": \"de\"}"));
    assertThat(translations("german", 1).get(0).getText()).isEqualTo("Hund.");
    send("english", utf8("{\"text\": \"犬。\", \"from\": \"ja\", \"to\": \"en\"}"));
    assertThat(translations("english", 1).get(0).getText()).isEqualTo("dog.");
  }

  @Test
  void theOpenTransactionOfADeadInstanceIsAbortedAtTheNextRebalance() throws InterruptedException {
    Map<String, Object> settings =
        Map.of(
            ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
            TestCluster.broker(),
            ProducerConfig.TRANSACTIONAL_ID_CONFIG,
            cluster.prefix() + "split-" + UUID.randomUUID() + "-1",
            ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
            (int) PATIENCE.multipliedBy(3).toMillis());
    try (var dead = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
      dead.initTransactions();
      dead.beginTransaction();
      for (int partition = 0; partition < 2; partition++) {
        dead.send(
            new ProducerRecord<>(cluster.name(Topic.SENTENCES), partition, "orphan", "half done"));
      }
      dead.flush();
      send("behind", utf8("犬。"));
      try (Invocation successor = serve("split")) {
        successor.await("(Ready)");
        assertThat(translations("behind", 1).get(0).getText()).isEqualTo("dog.");
      }
      assertThat(await(Topic.DEAD_LETTERS, "orphan", 0)).isEmpty();
    }
  }

  @Test
  void reportsItsHealth() throws Exception {
    try (InputStream in = URI.create(front.await("(http://\\S+)")).toURL().openStream()) {
      assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .contains("\"split\":\"RUNNING\"")
          .doesNotContain("parse");
    }
  }

  @Test
  void aClientWithTheWrongPrefixIsToldSo(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("in.txt"), "犬。");
    assertThat(new Invocation("translate", addresses.subList(0, 4), file).err())
        .contains("lacks the topics wataru.*; start `wataru serve`, or check --prefix");
  }
}
