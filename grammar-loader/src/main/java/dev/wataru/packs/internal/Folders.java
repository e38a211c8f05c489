package dev.wataru.packs.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Changes to folders that a crash or a second process must not leave half done. */
public final class Folders {
  /** A file lock belongs to the whole JVM, so threads take turns on these first. */
  private static final Map<Path, Object> MONITORS = new ConcurrentHashMap<>();

  public static final String LOCK = ".lock";

  /** Work that is done under a lock. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private Folders() {}

  /** Creates a folder, and does work in it while other threads and processes wait. */
  public static <T> T locked(Path folder, Consumer<String> progress, Work<T> work)
      throws IOException {
    Path real = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
    synchronized (MONITORS.computeIfAbsent(real, path -> new Object())) {
      try (FileChannel channel =
          FileChannel.open(
              real.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        if (channel.tryLock() == null) {
          progress.accept("Waiting for another process that is writing to " + folder);
          channel.lock();
        }
        return work.run();
      }
    }
  }

  public static void move(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
  }

  /** The entries of a folder in the order of their names; none if it does not exist. */
  public static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  /** Deletes a file or a tree, if it exists. Links are not followed. */
  public static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : list(path)) {
        delete(entry);
      }
    }
    Files.deleteIfExists(path);
  }
}
