package dev.wataru.packs;

import dev.wataru.api.RuleStore;
import dev.wataru.api.Shared;
import dev.wataru.packs.internal.Table;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A folder with {@code manifest.toml}, and with each layer in {@code layers/} under its hash. */
public final class CompiledPack {
  static final String MANIFEST = "manifest.toml";
  static final String LAYERS = "layers";

  private final Path folder;
  private final Manifest manifest;
  private final Set<String> verified = ConcurrentHashMap.newKeySet();

  private final LayerSource source =
      new LayerSource() {
        @Override
        public Path file(Layer layer) throws IOException {
          return CompiledPack.this.file(layer);
        }

        @Override
        public RuleStore rules(Layer layer) throws IOException {
          return RuleFile.open(file(layer));
        }
      };

  CompiledPack(Path folder, Manifest manifest) {
    this.folder = folder;
    this.manifest = manifest;
  }

  /** Whether a folder holds a compiled pack, as opposed to a recipe or anything else. */
  public static boolean isAt(Path folder) {
    return Files.isRegularFile(folder.resolve(MANIFEST));
  }

  /** Reads the manifest. Each layer is verified when it is first used. */
  public static CompiledPack read(Path folder) throws IOException {
    if (!isAt(folder)) {
      throw new PackException(folder + " is no compiled pack: it has no " + MANIFEST);
    }
    Path file = folder.resolve(MANIFEST);
    try (InputStream in = Files.newInputStream(file)) {
      return new CompiledPack(
          folder, Manifest.parse(file.toString(), in.readNBytes(Table.MAX_BYTES + 1)));
    }
  }

  /** The pack in a folder, or null if it has no manifest that can be read. */
  static @Nullable CompiledPack readIfWhole(Path folder) throws IOException {
    try {
      return read(folder);
    } catch (PackException | SourceException e) {
      return null;
    }
  }

  public Path folder() {
    return folder;
  }

  public Manifest manifest() {
    return manifest;
  }

  public Pack open() {
    return new Pack(manifest, source, new Shared<>());
  }

  /**
   * Verifies every layer against its hash, and opens every engine.
   *
   * @throws PackException if a layer is missing or damaged, or an engine is not installed
   */
  public void check() throws IOException {
    for (Layer layer : manifest.layers()) {
      file(layer);
    }
    Pack pack = open();
    manifest
        .spec()
        .directions()
        .forEach(direction -> pack.engines(direction.from(), direction.to()));
  }

  LayerSource source() {
    return source;
  }

  /** Where a layer should be. */
  Path place(Layer layer) {
    return folder.resolve(LAYERS).resolve(layer.sha256());
  }

  /** The verified file of a layer. */
  public Path file(Layer layer) throws IOException {
    Path file = place(layer);
    if (!verified.contains(layer.sha256())) {
      if (!layer.isIn(file)) {
        throw new PackException(
            "%s: %s is %s; build the pack again"
                .formatted(file, layer.describe(), Files.exists(file) ? "damaged" : "missing"));
      }
      verified.add(layer.sha256());
    }
    return file;
  }
}
