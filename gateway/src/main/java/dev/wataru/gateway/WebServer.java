package dev.wataru.gateway;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Listens on one port, and gives each request a thread. Every reply has the same strict policy. */
public final class WebServer implements AutoCloseable {
  /** More than the gateway admits at once, so that probes and refusals never wait. */
  private static final int THREADS = 2 * Throttle.REQUESTS;

  private static final int CONNECTIONS = 2_048;

  /** The DELPH-IN API sends a whole MRS in the request line. */
  private static final int HEADER_BYTES = 64 << 10;

  private static final Duration IDLE = Duration.ofSeconds(30);

  private static final Map<String, String> POLICY =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
              + " connect-src 'self'; base-uri 'none'; form-action 'none';"
              + " frame-ancestors 'none'; require-trusted-types-for 'script'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final Server server;
  private final URI url;

  /**
   * Starts to listen. A port of 0 is any free one.
   *
   * @throws IOException if the address cannot be had
   */
  public WebServer(String host, int port, Function<Call, Reply> routes) throws IOException {
    var threads = new QueuedThreadPool(THREADS, 4);
    threads.setName("http");
    threads.setStopTimeout(1_000);
    server = new Server(threads);
    var http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setUriCompliance(
        UriCompliance.DEFAULT.with(
            "DOUBLED_SLASH", UriCompliance.Violation.AMBIGUOUS_EMPTY_SEGMENT));
    http.setRequestHeaderSize(HEADER_BYTES);
    var connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(host);
    connector.setPort(port);
    connector.setIdleTimeout(IDLE.toMillis());
    connector.setAcceptQueueSize(THREADS);
    server.addConnector(connector);
    server.addBean(new NetworkConnectionLimit(CONNECTIONS, server));
    server.setErrorHandler(WebServer::malformed);
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback done) {
            // Waiting for a translation is not idleness.
            request.addIdleTimeoutListener(timeout -> false);
            return send(routes.apply(new Call(request)), response, done);
          }
        });
    try {
      server.start();
    } catch (Exception e) {
      close();
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IOException(Objects.requireNonNullElse(cause.getMessage(), "no such address"), e);
    }
    url =
        URI.create("http://" + HostPort.normalizeHost(host) + ":" + connector.getLocalPort() + "/");
  }

  /** Answers what Jetty refuses before any route sees it. */
  private static boolean malformed(Request request, Response response, Callback done) {
    int status = response.getStatus();
    Object cause = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
    String message =
        cause == null || HttpStatus.isServerError(status)
            ? HttpStatus.getMessage(status)
            : cause.toString();
    return send(Reply.error(status, message), response, done);
  }

  private static boolean send(Reply reply, Response response, Callback done) {
    response.setStatus(reply.status());
    POLICY.forEach(response.getHeaders()::put);
    reply.headers().forEach(response.getHeaders()::put);
    response.write(true, ByteBuffer.wrap(reply.body()), done);
    return true;
  }

  public URI url() {
    return url;
  }

  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      throw new IllegalStateException("the HTTP server did not stop", e);
    }
  }
}
