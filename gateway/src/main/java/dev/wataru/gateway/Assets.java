package dev.wataru.gateway;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;

/** The inspector's files, from the jar. */
final class Assets {
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private Assets() {}

  static Reply serve(Call call) throws IOException {
    String last = call.path().substring(call.path().lastIndexOf('/') + 1);
    String name = last.isEmpty() ? "index.html" : last;
    String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8";
    return new Reply(HttpStatus.OK_200, Map.of("Content-Type", type), read("page/" + name));
  }

  static byte[] read(String resource) throws IOException {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new Refusal(HttpStatus.NOT_FOUND_404, "no such file");
      }
      return in.readAllBytes();
    }
  }
}
