package dev.wataru.gateway;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.IntConsumer;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.UrlEncoded;
import org.jspecify.annotations.Nullable;

/** An HTTP request. */
public final class Call {
  /** A document of the largest size, with room for escapes. */
  static final int BODY_BYTES = 8 << 20;

  private static final int FIELDS = 2_000;

  /** Each becomes an object, at many times the size of its text. */
  private static final int JSON_TOKENS = 200_000;

  private static final Duration UPLOAD = Duration.ofSeconds(30);
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  static {
    JSON.getFactory()
        .setStreamReadConstraints(
            StreamReadConstraints.builder().maxTokenCount(JSON_TOKENS).maxNestingDepth(16).build());
  }

  private final Request request;
  private byte[] body = {};
  private @Nullable Fields fields;

  Call(Request request) {
    this.request = request;
  }

  /** Clients that join a base URL and a path often double the slash, or end with one. */
  public String path() {
    return Request.getPathInContext(request).replaceAll("/+", "/").replaceFirst("(?<=.)/$", "");
  }

  String method() {
    return request.getMethod();
  }

  /** A header's value, or the empty string. */
  String header(String name) {
    return Objects.requireNonNullElse(request.getHeaders().get(name), "");
  }

  String client() {
    return Request.getRemoteAddr(request);
  }

  /** The body's media type, without its parameters. */
  String type() {
    return header("Content-Type").split(";", -1)[0].strip().toLowerCase(Locale.ROOT);
  }

  /** Reads the body, and asks {@code room} for each part before keeping it. */
  void receive(IntConsumer room) {
    requireFits(request.getLength());
    long deadline = System.nanoTime() + UPLOAD.toNanos();
    var all = new ByteArrayOutputStream();
    byte[] part = new byte[8_192];
    // Closing the stream early would fail the exchange, and so lose the refusal.
    InputStream in = Content.Source.asInputStream(request);
    try {
      for (int count = in.read(part); count >= 0; count = in.read(part)) {
        requireFits(all.size() + count);
        room.accept(count);
        all.write(part, 0, count);
        if (System.nanoTime() - deadline > 0) {
          throw tooSlow();
        }
      }
    } catch (IOException e) {
      throw e.getCause() instanceof TimeoutException
          ? tooSlow()
          : Refusal.malformed("the body is broken or incomplete");
    }
    body = all.toByteArray();
  }

  private static Refusal tooSlow() {
    return new Refusal(
        HttpStatus.REQUEST_TIMEOUT_408, "the body took over " + UPLOAD.toSeconds() + " s");
  }

  private static void requireFits(long bytes) {
    if (bytes > BODY_BYTES) {
      throw Refusal.tooLarge("the body is over the limit of " + BODY_BYTES + " bytes");
    }
  }

  byte[] body() {
    return body;
  }

  /** The parameters of the query, and those of a body that is JSON or a form. */
  Fields fields() {
    if (fields == null) {
      boolean json = type().equals("application/json") && body.length > 0;
      var found = new Fields(json ? json() : Reply.object());
      form(Objects.requireNonNullElse(request.getHttpURI().getQuery(), ""), found);
      if (type().equals("application/x-www-form-urlencoded")) {
        form(utf8(ByteBuffer.wrap(body)), found);
      } else if (type().equals("multipart/form-data")) {
        multipart(found);
      }
      fields = found;
    }
    return fields;
  }

  private ObjectNode json() {
    try {
      if (JSON.readTree(utf8(ByteBuffer.wrap(body)).replaceFirst("^\uFEFF", ""))
          instanceof ObjectNode object) {
        return object;
      }
      throw Refusal.malformed("the JSON is not an object");
    } catch (JsonProcessingException e) {
      var place = e.getLocation();
      throw Refusal.malformed(
          "the JSON is malformed"
              + (place == null ? "" : " at " + place.getLineNr() + ":" + place.getColumnNr())
              + ": "
              + e.getOriginalMessage());
    }
  }

  private static void form(String text, Fields into) {
    if (text.chars().filter(c -> c == '&').count() >= FIELDS) {
      throw Refusal.tooLarge("a form has at most " + FIELDS + " fields");
    }
    var found = new org.eclipse.jetty.util.Fields(true);
    try {
      UrlEncoded.decodeUtf8To(text, 0, text.length(), found);
    } catch (IllegalArgumentException e) {
      throw Refusal.malformed("the query or form is not percent-encoded UTF-8");
    }
    found.forEach(field -> field.getValues().forEach(value -> into.add(field.getName(), value)));
  }

  private void multipart(Fields into) {
    MultiPartConfig limits =
        new MultiPartConfig.Builder().maxParts(FIELDS).maxMemoryPartSize(BODY_BYTES).build();
    try (var parts =
        MultiPartFormData.getParts(
            Content.Source.from(ByteBuffer.wrap(body)), request, header("Content-Type"), limits)) {
      for (var part : parts) {
        into.add(
            String.valueOf(part.getName()),
            utf8(Content.Source.asByteBuffer(part.getContentSource())));
      }
    } catch (Refusal e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Refusal.malformed("the multipart form is malformed: " + e.getMessage());
    }
  }

  private static String utf8(ByteBuffer bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      throw Refusal.malformed("the body is not UTF-8");
    }
  }
}
