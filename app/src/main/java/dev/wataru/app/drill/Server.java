package dev.wataru.app.drill;

import dev.wataru.app.embedded.EmbeddedBroker;
import dev.wataru.app.embedded.EmbeddedRegistry;
import java.io.IOException;
import java.nio.file.Path;

/** The main class of a {@link Rig}'s broker or registry. It runs until it is signalled. */
final class Server {
  private Server() {}

  /** Takes {@code broker} or {@code registry}, the place of its data, and a port. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path data = Path.of(args[1]);
    int port = Integer.parseInt(args[2]);
    Runnable stop =
        args[0].equals("broker")
            ? new EmbeddedBroker(data, port).start()::close
            : EmbeddedRegistry.start(data, port)::close;
    Runtime.getRuntime().addShutdownHook(new Thread(stop));
    System.err.println(Child.READY);
    Thread.currentThread().join();
  }
}
