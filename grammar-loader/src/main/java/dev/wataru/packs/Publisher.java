package dev.wataru.packs;

import java.io.IOException;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Changes the packs of the rules topic. Records are ordered so that a reader who has seen only the
 * first few, because they are under way or the writer died, still sees whole versions alone.
 */
public final class Publisher {
  private final RecordSource existing;
  private final RecordSink sink;
  private final Clock clock;

  /** A publisher that adds to {@code existing}, which need not show what {@code sink} is given. */
  public Publisher(RecordSource existing, RecordSink sink, Clock clock) {
    this.existing = existing;
    this.sink = sink;
    this.clock = clock;
  }

  /**
   * Writes the layers that the topic lacks, and then the manifest.
   *
   * @param force write all layers, to repair the topic's copies
   * @return the layers that were written
   */
  public List<Layer> publish(Pack pack, boolean force, Consumer<String> progress)
      throws IOException {
    Manifest manifest = pack.manifest();
    Map<String, Layer> missing = new LinkedHashMap<>();
    for (Layer layer : manifest.layers()) {
      if (force || existing.get(Keys.LAYER + Keys.id(layer)) == null) {
        missing.putIfAbsent(Keys.id(layer), layer);
      }
    }
    for (Layer layer : missing.values()) {
      progress.accept("Publishing " + layer.describe() + " (" + Sizes.describe(layer.size()) + ")");
      TopicLayers.write(layer, pack.file(layer), sink);
    }
    if (force || existing.get(Keys.MANIFEST + manifest.version()) == null) {
      touch(manifest.version());
      sink.put(Keys.MANIFEST + manifest.version(), manifest.bytes());
    }
    return List.copyOf(missing.values());
  }

  /**
   * Makes a published version the one that its pack's new documents get. The pack becomes the
   * default of those of its directions that have none.
   *
   * @param makeDefault take the other directions over too
   */
  public void activate(Manifest manifest, boolean makeDefault) {
    String key = Keys.ACTIVE + manifest.spec().name();
    Optional<String> last = Keys.text(existing, key);
    if (!last.equals(Optional.of(manifest.version()))) {
      last.ifPresent(this::touch);
      touch(manifest.version());
      sink.put(key, Keys.value(manifest.version()));
    }
    Defaults defaults = Defaults.read(existing);
    Defaults next = defaults.with(manifest.spec(), makeDefault);
    if (!next.equals(defaults)) {
      sink.put(Keys.DEFAULTS, next.bytes());
    }
  }

  private void touch(String version) {
    sink.put(Keys.USED + version, Keys.value(clock.instant().toString()));
  }
}
