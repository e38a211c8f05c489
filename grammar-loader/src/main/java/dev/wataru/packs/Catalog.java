package dev.wataru.packs;

import dev.wataru.api.Engine;
import dev.wataru.api.RuleStore;
import dev.wataru.api.Shared;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The packs of the rules topic, as a running instance sees them. It is shared by all threads. */
public final class Catalog {
  /** How many versions stay open. Those that differ only in rules share their engines. */
  private static final int OPEN_VERSIONS = 8;

  private final RecordSource records;
  private final TopicLayers topic;
  private final Map<String, CompiledPack> local = new HashMap<>();
  private final Map<String, Pack> open = new LinkedHashMap<>(16, 0.75f, true);
  private final Shared<Pack.Build, Engine> engines = new Shared<>();

  /** What a document is stamped with when it is split. */
  public record Stamp(String pack, String version, String from, String to) {}

  /**
   * A catalog that assembles files in {@code folder}.
   *
   * @param records must be safe to read from any thread
   * @param nearby packs on this machine, whose layers are used in place of the topic's copies
   */
  public Catalog(RecordSource records, Path folder, List<CompiledPack> nearby) {
    this.records = records;
    this.topic = new TopicLayers(records, folder);
    for (CompiledPack pack : nearby) {
      pack.manifest().layers().forEach(layer -> local.put(layer.sha256(), pack));
    }
  }

  /**
   * The active version for a document. Null stands for what the document does not say.
   *
   * @throws PackException if no active pack fits
   */
  public Stamp resolve(@Nullable String pack, @Nullable String from, @Nullable String to) {
    if (pack == null) {
      Defaults defaults = Defaults.read(records);
      String cause =
          defaults.entries().isEmpty() ? "is active" : "translates " + PackSpec.describe(from, to);
      Defaults.Entry entry =
          defaults
              .find(from, to)
              .orElseThrow(
                  () -> new PackException("no pack " + cause + "; see `wataru pack list`"));
      return resolve(entry.pack(), entry.direction().from(), entry.direction().to());
    }
    Pack active =
        active(pack)
            .orElseThrow(
                () ->
                    new PackException(
                        "no pack named " + pack + " is active; see `wataru pack list`"));
    Direction direction = active.spec().direction(from, to);
    return new Stamp(pack, active.version(), direction.from(), direction.to());
  }

  /**
   * A new build with the corrections of its pack's active version, if that has any.
   *
   * @throws PackException if one of them does not fit the build
   */
  public Pack withCorrections(Pack build, Consumer<String> progress) {
    Optional<Pack> earlier =
        active(build.spec().name())
            .filter(pack -> pack.manifest().layers().stream().anyMatch(Layer::holdsCorrections));
    if (earlier.isEmpty() || build.manifest().layers().stream().anyMatch(Layer::holdsCorrections)) {
      return build;
    }
    progress.accept(
        "Keeping the corrections of " + build.spec().name() + " " + earlier.get().version());
    try {
      return Revision.carry(earlier.get(), build, progress);
    } catch (SourceException e) {
      throw new PackException(
          "a correction does not fit the new build; take it out with `wataru rules remove`, or use `pack publish --drop-corrections`: "
              + e.getMessage());
    }
  }

  private Optional<Pack> active(String pack) {
    return activeVersion(records, pack).flatMap(this::open);
  }

  /** The version that a pack's new documents get. */
  public static Optional<String> activeVersion(RecordSource records, String pack) {
    return Keys.text(records, Keys.ACTIVE + pack);
  }

  /** A version, or nothing if its manifest has not arrived. Engines are opened on first use. */
  public synchronized Optional<Pack> open(String version) {
    Pack pack = open.get(version);
    if (pack == null) {
      Optional<Manifest> manifest = manifest(records, version);
      if (manifest.isEmpty()) {
        return Optional.empty();
      }
      pack = new Pack(manifest.get(), new NearestLayers(), engines);
      open.put(version, pack);
      if (open.size() > OPEN_VERSIONS) {
        open.remove(open.keySet().iterator().next());
      }
    }
    return Optional.of(pack);
  }

  /** The directions that have a default pack, without their engines. */
  public List<Direction> directions() {
    return Defaults.read(records).entries().stream().map(Defaults.Entry::direction).toList();
  }

  /** How many versions are open now. */
  public synchronized int openVersions() {
    return open.size();
  }

  static Optional<Manifest> manifest(RecordSource records, String version) {
    String key = Keys.MANIFEST + version;
    Optional<Manifest> manifest =
        Optional.ofNullable(records.get(key))
            .map(bytes -> Manifest.parse("the record " + key, bytes));
    if (manifest.isPresent() && !manifest.get().version().equals(version)) {
      throw new PackException("the record " + key + " does not match its hash");
    }
    return manifest;
  }

  private final class NearestLayers implements LayerSource {
    @Override
    public Path file(Layer layer) throws IOException {
      return source(layer).file(layer);
    }

    @Override
    public RuleStore rules(Layer layer) throws IOException {
      return source(layer).rules(layer);
    }

    private LayerSource source(Layer layer) {
      CompiledPack pack = local.get(layer.sha256());
      return pack != null && Files.exists(pack.place(layer)) ? pack.source() : topic;
    }
  }
}
