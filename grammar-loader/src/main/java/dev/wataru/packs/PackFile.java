package dev.wataru.packs;

import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Table;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled pack as one file: a zip of its manifest, its layers and the licences of its sources.
 * The manifest's format is the file's too.
 */
public final class PackFile {
  public static final String SUFFIX = ".wpack";

  private static final long MAX_BYTES = 16L << 30;

  /** Every entry has this time, so that equal sources give an equal file. */
  private static final LocalDateTime EPOCH = LocalDateTime.of(2000, 1, 1, 0, 0);

  private PackFile() {}

  /**
   * Compiles a recipe into a file. If the build fails, an earlier file stands.
   *
   * @param data the folder in which {@code data:} paths lie
   */
  public static Manifest build(
      Recipe recipe, @Nullable Path data, Path file, Consumer<String> progress) throws IOException {
    if (Files.isDirectory(file)) {
      throw new PackException(file + " is a folder; name a file");
    }
    Path beside = file.toAbsolutePath().resolveSibling("");
    Path work =
        Files.createTempDirectory(
            Files.isDirectory(beside) ? beside : Files.createDirectories(beside), ".wataru");
    try {
      SourcePaths paths = new SourcePaths(recipe.folder(), data);
      Path folder = work.resolve("pack");
      Manifest manifest = recipe.compile(paths, folder, List.of(), progress).manifest();
      Licences.collect(paths.sources(), folder.resolve(Licences.FOLDER), progress);
      Path part = work.resolve("part");
      zip(folder, part);
      Folders.move(part, file);
      return manifest;
    } finally {
      Folders.delete(work);
    }
  }

  private static void zip(Path folder, Path file) throws IOException {
    try (Stream<Path> tree = Files.walk(folder);
        var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Path path : tree.filter(Files::isRegularFile).sorted().toList()) {
        var entry = new ZipEntry(folder.relativize(path).toString().replace('\\', '/'));
        entry.setTimeLocal(EPOCH);
        zip.putNextEntry(entry);
        Files.copy(path, zip);
      }
    }
  }

  /**
   * Unpacks the layers that a cache lacks. Each is read by its hash and no further than its stated
   * size, so the file decides neither where nor how much is written.
   *
   * @throws PackException if the file is no pack, or is damaged
   */
  static CompiledPack open(Path file, Path cache, Consumer<String> progress) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      Manifest manifest = manifest(zip);
      if (manifest.layers().stream().mapToDouble(Layer::size).sum() > MAX_BYTES) {
        throw new PackException(file + " would unpack to more than " + Sizes.describe(MAX_BYTES));
      }
      var pack =
          new CompiledPack(
              cache.resolve(manifest.spec().name() + "-" + manifest.version()), manifest);
      return Folders.locked(pack.folder(), progress, () -> unpack(zip, pack));
    } catch (ZipException | EOFException e) {
      throw new PackException(
          file + " is no pack file, or is cut short or damaged: " + e.getMessage());
    }
  }

  /** The manifest has no hash but the zip's checksum, which {@link ZipFile} does not test. */
  private static Manifest manifest(ZipFile zip) throws IOException {
    try (var in = new CheckedInputStream(entry(zip, CompiledPack.MANIFEST), new CRC32())) {
      byte[] bytes = in.readNBytes(Table.MAX_BYTES + 1);
      if (bytes.length <= Table.MAX_BYTES
          && in.getChecksum().getValue() != zip.getEntry(CompiledPack.MANIFEST).getCrc()) {
        throw new ZipException(CompiledPack.MANIFEST + " does not match its checksum");
      }
      return Manifest.parse(zip.getName() + "!" + CompiledPack.MANIFEST, bytes);
    }
  }

  private static CompiledPack unpack(ZipFile zip, CompiledPack pack) throws IOException {
    Files.createDirectories(pack.folder().resolve(CompiledPack.LAYERS));
    Path part = pack.folder().resolve("part");
    try {
      for (Layer layer : pack.manifest().layers()) {
        if (layer.isIn(pack.place(layer))) {
          continue;
        }
        try (InputStream in = entry(zip, CompiledPack.LAYERS + "/" + layer.sha256())) {
          Files.copy(
              BoundedInputStream.builder().setInputStream(in).setMaxCount(layer.size()).get(),
              part,
              StandardCopyOption.REPLACE_EXISTING);
        }
        if (!layer.isIn(part)) {
          throw new ZipException(layer.describe() + " does not match its hash");
        }
        Folders.move(part, pack.place(layer));
      }
      Folders.move(
          Files.write(part, pack.manifest().bytes()), pack.folder().resolve(CompiledPack.MANIFEST));
      return pack;
    } finally {
      Files.deleteIfExists(part);
    }
  }

  private static InputStream entry(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException("it has no " + name);
    }
    return zip.getInputStream(entry);
  }
}
