package dev.wataru.topology;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.Format;
import dev.wataru.semantics.SourceException;
import dev.wataru.serdes.PlainJson;
import dev.wataru.text.Encodings;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** Reads a value of {@code documents} that is not Avro: JSON, or the text itself. */
public final class RawDocuments {
  /** A text that merely starts with a brace, such as {@code {name}さん}, is not JSON. */
  private static final Pattern JSON = Pattern.compile("\\s*+\\{\\s*+[\"}]");

  private static final Pattern CHARSET = Pattern.compile(";\\s*charset=\"?([^\\s\";]+)");
  private static final Map<String, Format> FORMATS =
      Map.of(
          "text/plain", Format.text,
          "text/markdown", Format.markdown,
          "text/html", Format.html,
          "application/xhtml+xml", Format.html);

  private RawDocuments() {}

  /** A {@code content-type} header may name the value's format and encoding. */
  static Document read(byte[] value, Headers headers) {
    String type = "";
    for (Header header : headers) {
      if (header.key().equalsIgnoreCase("content-type") && header.value() != null) {
        type = new String(header.value(), StandardCharsets.UTF_8);
      }
    }
    return read(value, type);
  }

  /**
   * The same, given that header's value.
   *
   * @throws SerializationException if the value cannot be read
   */
  public static Document read(byte[] value, String contentType) {
    String type = contentType.toLowerCase(Locale.ROOT);
    String text = text(value, type);
    Format format = FORMATS.get(type.split(";", -1)[0].strip());
    // Frameworks label any string text/plain, so that does not rule JSON out.
    if ((format == null || format == Format.text) && JSON.matcher(text).lookingAt()) {
      return PlainJson.read(text, new Document());
    }
    return Document.newBuilder()
        .setText(text)
        .setFormat(Objects.requireNonNullElse(format, Format.text))
        .build();
  }

  private static String text(byte[] value, String type) {
    try {
      Matcher named = CHARSET.matcher(type);
      Charset charset = named.find() ? Encodings.named(named.group(1)) : null;
      return Encodings.decode(
          value,
          charset,
          "the value",
          "a header such as content-type: text/plain; charset=Shift_JIS");
    } catch (SourceException | IllegalArgumentException e) {
      throw new SerializationException(e.getMessage());
    }
  }
}
