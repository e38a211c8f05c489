package dev.wataru.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds the repository's own files, and the data sets that are not part of it. */
public final class TestData {
  private TestData() {}

  /** A file or folder of the repository. */
  public static Path project(String relative) {
    return Path.of(System.getProperty("wataru.root", "."))
        .resolve(relative)
        .toAbsolutePath()
        .normalize();
  }

  /**
   * A file or folder below the data folder, which is {@code WATARU_DATA} or else {@code shared}
   * beside the repository. If it is missing, the calling test is skipped with a notice, or fails
   * when {@code CI} is true.
   */
  public static Path require(String relative) {
    String configured = System.getenv("WATARU_DATA");
    Path path = (configured == null ? project("../shared") : Path.of(configured)).resolve(relative);
    if (!Files.exists(path)) {
      String message =
          "the data set " + relative + " is missing; set WATARU_DATA to the data folder";
      if (Boolean.parseBoolean(System.getenv("CI"))) {
        throw new AssertionError(message);
      }
      System.err.println("Skipped " + caller() + ": " + message);
      Assumptions.abort(message);
    }
    return path;
  }

  private static String caller() {
    return StackWalker.getInstance()
        .walk(frames -> frames.filter(frame -> frame.getClassName().endsWith("Test")).findFirst())
        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
        .orElse("a test");
  }
}
