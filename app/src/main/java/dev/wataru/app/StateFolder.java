package dev.wataru.app;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A folder that one instance has to itself: the user's, or else a temporary one. */
final class StateFolder implements AutoCloseable {
  private final Path path;
  private final boolean temporary;
  private final FileChannel lock;

  private StateFolder(Path path, boolean temporary) throws IOException {
    this.path = path;
    this.temporary = temporary;
    this.lock =
        FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!locked()) {
      lock.close();
      throw new CommandException(path + " is in use; give each instance a --state-dir of its own");
    }
  }

  static StateFolder of(@Nullable Path given) throws IOException {
    if (given == null) {
      return new StateFolder(Files.createTempDirectory("wataru-"), true);
    }
    if (Files.exists(given) && !Files.isDirectory(given)) {
      throw new CommandException(given + " is not a folder");
    }
    return new StateFolder(Files.createDirectories(given), false);
  }

  private boolean locked() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    lock.close();
    if (temporary) {
      org.apache.kafka.common.utils.Utils.delete(path.toFile());
    }
  }
}
