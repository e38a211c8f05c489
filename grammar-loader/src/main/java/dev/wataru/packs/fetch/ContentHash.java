package dev.wataru.packs.fetch;

import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;

/**
 * The SHA-256 of a file's content, or of a folder's list of those hashes and relative paths in the
 * form of {@code sha256sum}. A {@code .gz} file counts as its content, since compressors differ.
 * Hidden files do not count.
 */
final class ContentHash {
  private ContentHash() {}

  static String of(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      MessageDigest digest = Sha256.digest();
      try (InputStream in = open(path)) {
        in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      }
      return Sha256.hex(digest);
    }
    Map<String, Path> files = new TreeMap<>();
    gather(path, "", files);
    StringBuilder list = new StringBuilder();
    for (Map.Entry<String, Path> file : files.entrySet()) {
      list.append(of(file.getValue())).append("  ").append(file.getKey()).append('\n');
    }
    return Sha256.of(list.toString());
  }

  private static void gather(Path folder, String prefix, Map<String, Path> files)
      throws IOException {
    for (Path entry : Folders.list(folder)) {
      String name = entry.getFileName().toString();
      if (name.startsWith(".")) {
        continue;
      }
      if (Files.isDirectory(entry)) {
        gather(entry, prefix + name + "/", files);
      } else {
        files.put(prefix + name, entry);
      }
    }
  }

  /** A file's content, decompressed if its name ends in {@code .gz}. */
  static InputStream open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      return file.toString().endsWith(".gz") ? new GZIPInputStream(in, 1 << 16) : in;
    } catch (IOException e) {
      in.close();
      throw new IOException(file.getFileName() + " is not in gzip format", e);
    }
  }
}
