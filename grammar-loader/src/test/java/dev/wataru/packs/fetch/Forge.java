package dev.wataru.packs.fetch;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.wataru.packs.internal.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A loopback server that, like GitHub, redirects each request to where the bytes are. */
final class Forge implements AutoCloseable {
  private static final String STORE = "/store";

  final Map<String, byte[]> files = new ConcurrentHashMap<>();

  /** The offset from which each answer was sent. */
  final List<Integer> offsets = new CopyOnWriteArrayList<>();

  /** The connection is cut after this many bytes of each answer. */
  volatile int cutAfter = Integer.MAX_VALUE;

  volatile boolean ranges = true;

  private final HttpServer server;

  Forge() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    if (!path.startsWith(STORE)) {
      exchange.getResponseHeaders().set("Location", url() + STORE + path);
      exchange.sendResponseHeaders(302, -1);
    } else if (!files.containsKey(path.substring(STORE.length()))) {
      exchange.sendResponseHeaders(404, -1);
    } else {
      send(exchange, files.get(path.substring(STORE.length())));
    }
    exchange.close();
  }

  private void send(HttpExchange exchange, byte[] body) throws IOException {
    String etag = '"' + Sha256.of(body) + '"';
    int offset = 0;
    if (ranges && etag.equals(exchange.getRequestHeaders().getFirst("If-Range"))) {
      offset =
          Integer.parseInt(exchange.getRequestHeaders().getFirst("Range").replaceAll("\\D", ""));
      exchange
          .getResponseHeaders()
          .set("Content-Range", "bytes " + offset + "-" + (body.length - 1) + "/" + body.length);
    }
    offsets.add(offset);
    exchange.getResponseHeaders().set("ETag", etag);
    exchange.sendResponseHeaders(offset > 0 ? 206 : 200, body.length - offset);
    exchange.getResponseBody().write(body, offset, Math.min(cutAfter, body.length - offset));
    exchange.getResponseBody().flush();
    if (cutAfter < body.length - offset) {
      throw new IOException("cut the connection");
    }
  }

  /** Serves a commit's archive. {@code links} maps the paths of symbolic links to their targets. */
  void commit(String repository, String commit, Map<String, byte[]> tree, Map<String, String> links)
      throws IOException {
    String top = repository.substring(repository.lastIndexOf('/') + 1) + "-" + commit + "/";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, "UTF-8")) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      TarArchiveEntry header =
          new TarArchiveEntry("pax_global_header", TarArchiveEntry.LF_PAX_GLOBAL_EXTENDED_HEADER);
      header.addPaxHeader("comment", commit);
      tar.putArchiveEntry(header);
      tar.putArchiveEntry(new TarArchiveEntry(top));
      tar.closeArchiveEntry();
      for (Map.Entry<String, String> link : links.entrySet()) {
        TarArchiveEntry entry =
            new TarArchiveEntry(top + link.getKey(), TarArchiveEntry.LF_SYMLINK);
        entry.setLinkName(link.getValue());
        tar.putArchiveEntry(entry);
        tar.closeArchiveEntry();
      }
      for (Map.Entry<String, byte[]> file : tree.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(top + file.getKey());
        entry.setSize(file.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    files.put(repository + "/archive/" + commit + ".tar.gz", gzip(bytes.toByteArray()));
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new GZIPOutputStream(bytes) {
          {
            def.setLevel(1);
          }
        }) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
