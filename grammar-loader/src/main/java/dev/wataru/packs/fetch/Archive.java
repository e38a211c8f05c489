package dev.wataru.packs.fetch;

import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Table;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks chosen files of a repository's {@code .tar.gz}, without the folder that holds them all.
 * Only plain files are written, never a link, so nothing can land outside the target.
 */
final class Archive {
  private static final long MAX_BYTES = 16L << 30;
  private static final int MAX_ENTRIES = 500_000;
  private static final int MAX_NAME = 1024;

  /** The file is no whole archive, or holds an entry that must not be unpacked. */
  static final class BrokenException extends IOException {
    private static final long serialVersionUID = 1L;

    BrokenException(String cause) {
      super(cause);
    }
  }

  private Archive() {}

  /** Unpacks the wanted files, and gives their paths. */
  static Set<String> extract(
      Path archive, Predicate<String> wanted, Path target, Consumer<String> progress)
      throws IOException {
    Set<String> paths = new TreeSet<>();
    try (InputStream in = read(() -> ContentHash.open(archive));
        TarArchiveInputStream tar = new TarArchiveInputStream(in, StandardCharsets.UTF_8.name())) {
      long bytes = 0;
      int entries = 0;
      for (TarArchiveEntry entry; (entry = read(tar::getNextEntry)) != null; ) {
        bytes += Math.min(entry.getRealSize(), MAX_BYTES + 1);
        if (++entries > MAX_ENTRIES || bytes > MAX_BYTES) {
          throw new BrokenException(
              "it holds more than " + MAX_ENTRIES + " entries or " + (MAX_BYTES >> 30) + " GiB");
        }
        String path = path(entry.getName());
        if (entry.isDirectory() || path.isEmpty() || !wanted.test(path)) {
          continue;
        }
        if (isPlain(entry)) {
          if (!paths.add(path)) {
            throw new BrokenException("it holds " + path + " twice");
          }
          Files.createDirectories(target.resolve(path).getParent());
          Files.copy(tar, target.resolve(path));
        } else {
          progress.accept("Left out " + path + ", which is not a plain file");
        }
      }
      // The checksum of a gzip file is at its very end.
      in.transferTo(OutputStream.nullOutputStream());
    } catch (ZipException | EOFException e) {
      throw new BrokenException("it is damaged: " + e.getMessage());
    }
    return paths;
  }

  /** Runs a step that only reads, so that its failure is the archive's and not the disk's. */
  private static <T extends @Nullable Object> T read(Folders.Work<T> step) throws BrokenException {
    try {
      return step.run();
    } catch (IOException e) {
      throw new BrokenException("it is damaged: " + e.getMessage());
    }
  }

  private static boolean isPlain(TarArchiveEntry entry) {
    return entry.getLinkFlag() == TarArchiveEntry.LF_NORMAL
        || entry.getLinkFlag() == TarArchiveEntry.LF_OLDNORM;
  }

  private static String path(String name) throws BrokenException {
    List<String> names = List.of(name.split("/"));
    if (name.isEmpty()
        || name.length() > MAX_NAME
        || name.startsWith("/")
        || names.contains("")
        || names.contains("..")
        || name.chars()
            .anyMatch(
                c ->
                    c == '\\'
                        || c == ':' && File.separatorChar != '/'
                        || Character.isISOControl(c))) {
      throw new BrokenException("it holds the unsafe path " + Table.quote(name));
    }
    return String.join("/", names.subList(1, names.size()));
  }
}
