package dev.wataru.client;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.Translation;
import dev.wataru.serdes.AvroSerde;
import dev.wataru.serdes.RegistryClient;
import dev.wataru.serdes.RegistryException;
import dev.wataru.serdes.SchemaRegistry;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Sends documents to a service and awaits their translations. It is thread-safe, and any number of
 * documents may be under way.
 *
 * <pre>{@code
 * try (var client = WataruClient.builder("localhost:9092", URI.create("http://localhost:8081")).connect()) {
 *   System.out.println(client.translate("犬が走る。").join().getText());
 * }
 * }</pre>
 */
public final class WataruClient implements AutoCloseable {
  /** As large as the service's topics allow, so that it is the service that refuses a long text. */
  private static final int MAX_RECORD_BYTES = 8 << 20;

  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);

  private final String topic;
  private final Duration timeout;
  private final AvroSerde<Document> documents;
  private final Replies replies;
  private final KafkaProducer<byte[], byte[]> producer;

  /** Where a service is, and how to reach it. */
  public static final class Builder {
    private final URI schemaRegistry;
    private final Map<String, Object> kafka = new HashMap<>();
    private final Map<String, String> registry = new HashMap<>();
    private String prefix = "wataru.";
    private Duration timeout = Duration.ofMinutes(10);

    private Builder(String bootstrapServers, URI schemaRegistry) {
      this.schemaRegistry = schemaRegistry;
      kafka.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
      kafka.put(
          CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) CONNECT_TIMEOUT.toMillis());
    }

    /** What the names of the service's topics begin with; by default {@code wataru.}. */
    public Builder prefix(String prefix) {
      this.prefix = prefix;
      return this;
    }

    /** How long to await each translation; by default ten minutes. */
    public Builder timeout(Duration timeout) {
      if (timeout.isNegative() || timeout.isZero()) {
        throw new IllegalArgumentException("the timeout must be positive, not " + timeout);
      }
      this.timeout = timeout;
      return this;
    }

    /** A property of the Kafka producer and consumer, such as {@code security.protocol}. */
    public Builder kafka(String key, String value) {
      kafka.put(key, value);
      return this;
    }

    /** A property of the registry's client, such as {@code basic.auth.user.info}. */
    public Builder registry(String key, String value) {
      registry.put(key, value);
      return this;
    }

    /**
     * Connects.
     *
     * @throws WataruException if the cluster or the registry does not answer, or a topic is missing
     */
    public WataruClient connect() {
      try {
        return new WataruClient(this);
      } catch (KafkaException | RegistryException e) {
        throw new WataruException(
            "cannot use the service at %s: %s"
                .formatted(kafka.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG), e.getMessage()),
            e);
      }
    }
  }

  public static Builder builder(String bootstrapServers, URI schemaRegistry) {
    return new Builder(bootstrapServers, schemaRegistry);
  }

  /** Begins a document. */
  public static Document.Builder document(String text) {
    return Document.newBuilder().setText(text);
  }

  private WataruClient(Builder settings) {
    SchemaRegistry registry =
        new RegistryClient(settings.schemaRegistry, CONNECT_TIMEOUT, settings.registry);
    topic = settings.prefix + "documents";
    timeout = settings.timeout;
    documents = new AvroSerde<>(Document.class, registry);
    replies = new Replies(settings.kafka, settings.prefix, registry);
    try {
      documents.register(topic);
      Map<String, Object> properties = new HashMap<>(settings.kafka);
      properties.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, MAX_RECORD_BYTES);
      producer =
          new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    } catch (RuntimeException e) {
      replies.close();
      throw e;
    }
  }

  /** Translates plain text with the service's default pack. */
  public CompletableFuture<Translation> translate(String text) {
    return translate(document(text).build());
  }

  /**
   * Sends a document. The call blocks only while the producer's buffer is full.
   *
   * <p>A document that the service refuses still gets a translation, which is {@code untranslated}
   * and has a reason. The future fails with a {@link java.util.concurrent.TimeoutException} if none
   * comes in time, and otherwise with a {@link WataruException}. Neither takes the document back.
   */
  public CompletableFuture<Translation> translate(Document document) {
    String request = UUID.randomUUID().toString();
    byte[] key = request.getBytes(StandardCharsets.UTF_8);
    byte[] value = documents.encode(topic, document);
    CompletableFuture<Translation> reply =
        replies.expect(request).orTimeout(timeout.toMillis(), TimeUnit.MILLISECONDS);
    try {
      producer.send(
          new ProducerRecord<>(topic, key, value),
          (place, failure) -> {
            if (failure != null) {
              replies.fail(request, unsent(failure));
            }
          });
    } catch (KafkaException | IllegalStateException e) {
      replies.fail(request, unsent(e));
    }
    return reply;
  }

  private WataruException unsent(Exception cause) {
    return new WataruException("cannot write to " + topic + ": " + cause.getMessage(), cause);
  }

  /** Sends what is buffered, and fails the futures that are still open. */
  @Override
  public void close() {
    try {
      producer.close(CONNECT_TIMEOUT);
    } finally {
      replies.close();
    }
  }
}
