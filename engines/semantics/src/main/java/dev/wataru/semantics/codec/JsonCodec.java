package dev.wataru.semantics.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.semantics.Meaning;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A format with one JSON object a structure. A document is an array of them, or a sequence. */
abstract class JsonCodec<T extends Meaning> extends NamedCodec<T> {
  /** How deep arrays and objects may nest. No format needs more than five levels. */
  private static final int MAX_DEPTH = 16;

  /** Loaded on first use, which takes a noticeable part of a second. */
  private static final class Shared {
    static final ObjectMapper MAPPER =
        new ObjectMapper(
            JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
                .build());
  }

  JsonCodec(String name, Class<T> type) {
    super(name, type);
  }

  abstract T decode(JsonFields fields);

  abstract void encode(T meaning, ObjectNode out);

  @Override
  public final void read(String text, String source, int firstLine, Consumer<? super T> sink) {
    int line = 1;
    try (JsonParser parser = Shared.MAPPER.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        line = parser.currentTokenLocation().getLineNr();
        if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
          long start = parser.currentTokenLocation().getCharOffset();
          JsonFields fields = new JsonFields(parser.readValueAsTree(), "each structure");
          Cursor.requireSmall(parser.currentLocation().getCharOffset() - start);
          sink.accept(decode(fields));
        }
      }
    } catch (JsonProcessingException e) {
      line = e.getLocation() == null ? line : e.getLocation().getLineNr();
      String cause =
          e.getOriginalMessage()
              .replaceAll(" \\((start marker|for \\w+ starting) at .*|, from `[^`]*`", "");
      throw new SourceException(source, firstLine + line - 1, "not valid JSON: " + cause);
    } catch (IllegalArgumentException e) {
      throw new SourceException(
          source, firstLine + line - 1, "not valid " + name() + ": " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public final String write(T meaning, boolean indent) {
    ObjectNode out = JsonNodeFactory.instance.objectNode();
    encode(meaning, out);
    return indent ? out.toPrettyString() : out.toString();
  }

  @Override
  public final Frame frame() {
    return new Frame("[", ",", "]");
  }

  static void putSurface(ObjectNode out, @Nullable Span span, @Nullable String surface) {
    if (span != null) {
      out.putObject("lnk").put("from", span.from()).put("to", span.to());
    }
    putText(out, "surface", surface);
  }

  static void putText(ObjectNode out, String name, @Nullable String text) {
    if (text != null) {
      out.put(name, text);
    }
  }

  /** Adds an object of strings, unless it is empty. */
  static void putTexts(ObjectNode out, String name, Map<String, String> texts) {
    if (!texts.isEmpty()) {
      texts.forEach(out.putObject(name)::put);
    }
  }
}
