package dev.wataru.app.embedded;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Listens on the loopback interface, and names the port if it cannot. */
final class Loopback {
  static final String HOST = "127.0.0.1";

  private Loopback() {}

  static ServerSocket bind(int port) throws IOException {
    try {
      return new ServerSocket(port, 1, InetAddress.getByName(HOST));
    } catch (BindException e) {
      throw busy(port, e);
    }
  }

  static HttpServer http(int port) throws IOException {
    // Otherwise each response waits 40 ms for a delayed acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      return HttpServer.create(new InetSocketAddress(HOST, port), 0);
    } catch (BindException e) {
      throw busy(port, e);
    }
  }

  private static IOException busy(int port, BindException cause) {
    return new IOException(
        "cannot listen on " + HOST + ":" + port + ": " + cause.getMessage(), cause);
  }
}
