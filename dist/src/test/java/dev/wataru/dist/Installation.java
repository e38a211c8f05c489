package dev.wataru.dist;

import dev.wataru.packs.internal.Folders;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The archive, unpacked once as a user would unpack it, and the starter pack built by it. */
final class Installation {
  static final Path WORK = work();

  private static Path home;

  private Installation() {}

  private static Path work() {
    try {
      Path work = TestData.project("dist/target/it");
      Folders.delete(work);
      return Files.createDirectories(work);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static synchronized Path home() throws IOException, InterruptedException {
    if (home == null) {
      Path folder = Files.createDirectories(WORK.resolve("with space"));
      new Program(
              folder,
              Map.of(),
              "tar",
              "-xzf",
              System.getProperty("wataru.archive"),
              "--strip-components=1")
          .out();
      home = folder;
    }
    return home;
  }

  /** Runs {@code bin/wataru}, with a cache of the tests' own. */
  static Program wataru(Path directory, Map<String, String> environment, Object... arguments)
      throws IOException, InterruptedException {
    Map<String, String> all = new HashMap<>(environment);
    all.put("WATARU_CACHE", WORK.resolve("cache").toString());
    all.put("WATARU_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1");
    return new Program(
        directory,
        all,
        Stream.concat(Stream.of(home().resolve("bin/wataru")), Stream.of(arguments)).toArray());
  }

  static synchronized Path starterFile() throws IOException, InterruptedException {
    Path file = WORK.resolve("starter.wpack");
    if (!Files.exists(file)) {
      wataru(WORK, Map.of(), "pack", "build", "starter", "--out", file.getFileName()).out();
    }
    return file;
  }
}
