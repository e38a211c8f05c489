package dev.wataru.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;

/** An HTTP response. */
public record Reply(int status, Map<String, String> headers, byte[] body) {
  public static Reply text(int status, String type, String body) {
    return new Reply(status, Map.of("Content-Type", type), body.getBytes(StandardCharsets.UTF_8));
  }

  /** A failure, in the shape that LibreTranslate gives it. */
  public static Reply error(int status, String cause) {
    return json(status, object().put("error", cause));
  }

  static Reply json(JsonNode body) {
    return json(HttpStatus.OK_200, body);
  }

  static Reply json(int status, JsonNode body) {
    return text(status, "application/json", body.toString());
  }

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  Reply with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Reply(status, more, body);
  }
}
