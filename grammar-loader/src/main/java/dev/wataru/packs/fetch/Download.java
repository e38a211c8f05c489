package dev.wataru.packs.fetch;

import dev.wataru.packs.PackException;
import dev.wataru.packs.Sizes;
import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One file from an HTTP server. A broken transfer goes on from where it stopped, if it can. */
final class Download {
  /** Several times the largest grammar repository; stops a server that never ends. */
  private static final long MAX_BYTES = 4L << 30;

  private static final int ATTEMPTS = 4;
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final long FIRST_PAUSE_MILLIS = 200;
  private static final long REPORT_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final int RANGE_NOT_SATISFIABLE = 416;
  private static final int TOO_MANY_REQUESTS = 429;

  private final URI url;
  private final Path file;
  private final Path part;

  /** Holds the ETag of what {@link #part} is the beginning of. */
  private final Path tag;

  private final Consumer<String> progress;

  Download(URI url, Path file, Consumer<String> progress) {
    this.url = url;
    this.file = file;
    this.part = file.resolveSibling(file.getFileName() + ".part");
    this.tag = file.resolveSibling(file.getFileName() + ".etag");
    this.progress = progress;
  }

  /** Whether this is a plain web address. A password in one would reach messages and files. */
  static boolean isAddress(URI url) {
    return ("http".equals(url.getScheme()) || "https".equals(url.getScheme()))
        && url.getHost() != null
        && url.getPort() <= 0xFFFF
        && url.getUserInfo() == null
        && url.getQuery() == null
        && url.getFragment() == null;
  }

  /** Downloads the file unless it is there, and checks it if its checksum is known. */
  void run(@Nullable String sha256) throws IOException {
    boolean present = Files.exists(file);
    if (!present) {
      Files.createDirectories(file.toAbsolutePath().getParent());
      progress.accept("Downloading " + url);
      retry();
    }
    String found = sha256 == null ? null : Sha256.of(present ? file : part);
    Files.deleteIfExists(tag);
    if (!Objects.equals(found, sha256)) {
      Files.deleteIfExists(part);
      throw new PackException(
          "%s has the SHA-256 %s, not %s".formatted(present ? file : url, found, sha256));
    }
    if (!present) {
      Folders.move(part, file);
    }
  }

  private void retry() throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        transfer();
        return;
      } catch (IOException e) {
        String cause =
            e instanceof UnknownHostException ? "unknown host " + e.getMessage() : e.getMessage();
        if (attempt == ATTEMPTS) {
          throw new IOException(
              "cannot download " + url + ": " + cause + "; run the command again to go on", e);
        }
        progress.accept("Trying again after a failure: " + cause);
        pause(FIRST_PAUSE_MILLIS << attempt);
      }
    }
  }

  private static void pause(long millis) throws IOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the download was interrupted", e);
    }
  }

  private void transfer() throws IOException {
    long offset = Files.exists(part) && Files.exists(tag) ? Files.size(part) : 0;
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
    try {
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setRequestProperty("Accept", "*/*");
      connection.setRequestProperty("User-Agent", "wataru");
      if (offset > 0) {
        connection.setRequestProperty("Range", "bytes=" + offset + "-");
        connection.setRequestProperty("If-Range", Files.readString(tag));
      }
      int status = connection.getResponseCode();
      String range = String.valueOf(connection.getHeaderField("Content-Range"));
      if (status == HttpURLConnection.HTTP_OK) {
        restart(connection.getHeaderField("ETag"));
        receive(connection, 0);
      } else if (status == HttpURLConnection.HTTP_PARTIAL
          && range.startsWith("bytes " + offset + "-")) {
        receive(connection, offset);
      } else if (status == HttpURLConnection.HTTP_PARTIAL || status == RANGE_NOT_SATISFIABLE) {
        restart(null);
        throw new IOException("the server cannot send the rest");
      } else if (status == TOO_MANY_REQUESTS || status >= HttpURLConnection.HTTP_INTERNAL_ERROR) {
        throw new IOException("the server answered " + status);
      } else {
        throw new PackException(
            "cannot download %s: the server answered %d; check the url and commit in %s"
                .formatted(url, status, SourcesFile.NAME));
      }
    } finally {
      connection.disconnect();
    }
  }

  /** Only a strong ETag promises that a later answer has the same bytes. */
  private void restart(@Nullable String etag) throws IOException {
    Files.deleteIfExists(tag);
    Files.write(part, new byte[0]);
    if (etag != null && etag.startsWith("\"")) {
      Files.writeString(tag, etag);
    }
  }

  private void receive(HttpURLConnection connection, long offset) throws IOException {
    long length = connection.getContentLengthLong();
    String total = length < 0 ? "" : " of " + Sizes.describe(offset + length);
    long size = offset;
    long reported = System.nanoTime();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = connection.getInputStream();
        OutputStream out = Files.newOutputStream(part, StandardOpenOption.APPEND)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        if (Math.max(size, offset + length) > MAX_BYTES) {
          throw new PackException(
              url + " is larger than the limit of " + Sizes.describe(MAX_BYTES));
        }
        out.write(buffer, 0, count);
        if (System.nanoTime() - reported > REPORT_NANOS) {
          progress.accept("  " + Sizes.describe(size) + total);
          reported = System.nanoTime();
        }
      }
    }
    if (size < offset + length) {
      throw new IOException("the connection closed after " + Sizes.describe(size) + total);
    }
  }
}
