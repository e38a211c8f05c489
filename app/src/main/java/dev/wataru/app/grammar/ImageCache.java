package dev.wataru.app.grammar;

import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.lab.bench.Engines;
import dev.wataru.packs.BuildCache;
import dev.wataru.packs.internal.Sha256;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.TextSource;
import dev.wataru.transfer.Dialect;
import dev.wataru.transfer.RuleSet;
import dev.wataru.transfer.RuleSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Keeps what grammars compile to. A grammar has a folder with the list of files that its last
 * compilation read, and an image named by the hash of their text and of the program.
 */
final class ImageCache implements Engines {
  private static final String SOURCES = "sources.txt";
  private static final String IMAGE = ".image";

  private final Path folder;
  private final Consumer<String> notes;
  private final DiskSource disk = new DiskSource();

  ImageCache(Path cache, Consumer<String> notes) {
    this.folder = cache.resolve("images");
    this.notes = notes;
  }

  @Override
  public Grammar grammar(Path config) throws IOException {
    return grammar(config, List.of());
  }

  Grammar grammar(Path config, List<Path> overlays) throws IOException {
    return get(
        "grammar",
        config,
        overlays,
        source ->
            Grammar.compile(
                config, overlays, source, warning -> notes.accept("WARNING: " + warning)),
        image -> Grammar.open(image, config.toString()));
  }

  @Override
  public Rules rules(Path config) throws IOException {
    return rules(config, List.of(), Dialect.ACE);
  }

  Rules rules(Path config, List<Path> overlays, Dialect dialect) throws IOException {
    RuleSource source =
        new RuleSource(
            String.valueOf(config.getFileName()), config, overlays, dialect, Map.of(), List.of());
    return get(
        "rules " + RulesImage.FORMAT + " " + dialect,
        config,
        overlays,
        files -> RulesImage.write(RuleSet.compile(source, files)),
        RulesImage::read);
  }

  /** Opens the image of a grammar, compiling it first if it is missing, stale or damaged. */
  private <T> T get(
      String kind,
      Path config,
      List<Path> overlays,
      Function<TextSource, byte[]> compile,
      Function<ByteBuffer, T> open)
      throws IOException {
    String identity =
        kind
            + Stream.concat(Stream.of(config), overlays.stream())
                .map(Path::toAbsolutePath)
                .toList();
    Path slot = folder.resolve(Sha256.of(identity).substring(0, 16));
    if (Files.exists(slot.resolve(SOURCES))) {
      try {
        Map<String, String> hashes = new TreeMap<>();
        Files.readAllLines(slot.resolve(SOURCES))
            .forEach(file -> hashes.put(file, hash(Path.of(file))));
        try (FileChannel image = FileChannel.open(slot.resolve(name(hashes)))) {
          return open.apply(image.map(FileChannel.MapMode.READ_ONLY, 0, image.size()));
        }
      } catch (NoSuchFileException stale) {
        notes.accept("NOTE: the grammar or the program has changed");
      } catch (IOException | SourceException | InvalidPathException damaged) {
        notes.accept("NOTE: the cached image is damaged");
      }
    }
    notes.accept("NOTE: compiling " + config + "; later runs will reuse the image");
    Map<String, String> hashes = new ConcurrentSkipListMap<>();
    byte[] image =
        compile.apply(
            file -> {
              hashes.put(file.toAbsolutePath().toString(), "");
              String text = disk.read(file);
              hashes.put(file.toAbsolutePath().toString(), Sha256.of(text));
              return text;
            });
    try {
      store(slot, hashes, image);
    } catch (IOException e) {
      notes.accept("WARNING: the image cannot be kept in " + folder + ": " + e);
    }
    return open.apply(ByteBuffer.wrap(image));
  }

  /** Empty for a file that cannot be read: an optional file that appears is a change too. */
  private String hash(Path file) {
    try {
      return Sha256.of(disk.read(file));
    } catch (SourceException unreadable) {
      return "";
    }
  }

  private static String name(Map<String, String> hashes) throws IOException {
    return Sha256.of(BuildCache.program() + hashes) + IMAGE;
  }

  private static void store(Path slot, Map<String, String> hashes, byte[] image)
      throws IOException {
    Files.createDirectories(slot);
    try (Stream<Path> files = Files.list(slot)) {
      for (Path old : files.filter(file -> file.toString().endsWith(IMAGE)).toList()) {
        Files.deleteIfExists(old);
      }
    }
    replace(slot, name(hashes), image);
    replace(slot, SOURCES, String.join("\n", hashes.keySet()).getBytes(StandardCharsets.UTF_8));
  }

  private static void replace(Path slot, String name, byte[] content) throws IOException {
    Path draft = Files.createTempFile(slot, "draft", null);
    try {
      Files.move(Files.write(draft, content), slot.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
