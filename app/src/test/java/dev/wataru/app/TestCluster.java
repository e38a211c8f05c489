package dev.wataru.app;

import dev.wataru.app.embedded.EmbeddedBroker;
import dev.wataru.app.embedded.EmbeddedRegistry;
import dev.wataru.testing.DockerKafka;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** One broker and one registry for all the tests of a JVM. Each test takes a prefix of its own. */
final class TestCluster {
  static final Path TOY = TestData.project("app/src/test/resources/toy");

  private static final AtomicInteger PREFIXES = new AtomicInteger();
  private static String address;
  private static EmbeddedBroker broker;
  private static EmbeddedRegistry registry;

  private TestCluster() {}

  static synchronized String broker() {
    if (address == null) {
      try {
        StateFolder folder = StateFolder.of(null);
        registry = EmbeddedRegistry.start(folder.path().resolve("schemas.json"), 0);
        address = DockerKafka.start().orElse(null);
        if (address == null) {
          broker = new EmbeddedBroker(folder.path().resolve("broker"), 0).start();
          address = broker.address();
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(folder)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return address;
  }

  static URI registry() {
    broker();
    return registry.url();
  }

  static String prefix() {
    return "test" + PREFIXES.incrementAndGet() + ".";
  }

  private static void stop(StateFolder folder) {
    try (folder) {
      registry.close();
      if (broker != null) {
        broker.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
