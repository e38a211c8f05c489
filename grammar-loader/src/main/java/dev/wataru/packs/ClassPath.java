package dev.wataru.packs;

import dev.wataru.packs.internal.Sha256;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;

/** Tells whether the code that compiles a pack has changed. */
final class ClassPath {
  /** No engine can reach these, so a change to them is no reason for a slow build. */
  private static final List<String> IRRELEVANT =
      List.of(
          "META-INF/maven/",
          "dev/wataru/app/",
          "dev/wataru/topology/",
          "dev/wataru/serdes/",
          "dev/wataru/schemas/");

  private ClassPath() {}

  /**
   * Jars count by the checksums in their index, so building the same code again changes nothing.
   */
  static String fingerprint(String classPath) throws IOException {
    List<String> parts = new ArrayList<>();
    for (String name : classPath.split(File.pathSeparator)) {
      if (!name.isEmpty()) {
        Path entry = Path.of(name).toAbsolutePath().normalize();
        parts.add(Files.isRegularFile(entry) ? jar(entry) : Fingerprint.of(entry));
      }
    }
    Collections.sort(parts);
    return Sha256.of(String.join("\n", parts));
  }

  private static String jar(Path file) throws IOException {
    // A library's jar is never rebuilt, and reading the index of each would slow every start.
    if (!file.getFileName().toString().startsWith("wataru")) {
      return Fingerprint.of(file);
    }
    try (ZipFile jar = new ZipFile(file.toFile())) {
      return jar.stream()
          .filter(entry -> IRRELEVANT.stream().noneMatch(entry.getName()::startsWith))
          .map(entry -> entry.getName() + " " + entry.getCrc())
          .sorted()
          .collect(Collectors.joining("\n"));
    }
  }
}
