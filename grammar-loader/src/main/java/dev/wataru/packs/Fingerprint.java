package dev.wataru.packs;

import dev.wataru.packs.internal.Sha256;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/** A hash of the names, sizes and modification times in a tree, hidden entries apart. */
final class Fingerprint extends SimpleFileVisitor<Path> {
  private final Path root;
  private final Set<String> entries = new TreeSet<>();

  private Fingerprint(Path root) {
    this.root = root;
  }

  static String of(Path root) {
    Fingerprint fingerprint = new Fingerprint(root);
    try {
      Files.walkFileTree(
          root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, fingerprint);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Sha256.of(String.join("\n", fingerprint.entries));
  }

  private boolean isHidden(Path path) {
    return !path.equals(root) && path.getFileName().toString().startsWith(".");
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    return isHidden(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    if (!isHidden(file)) {
      entries.add(
          file
              + " "
              + attributes.size()
              + " "
              + attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS));
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException failure) {
    entries.add(file + " unreadable");
    return FileVisitResult.CONTINUE;
  }
}
