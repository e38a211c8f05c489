package dev.wataru.packs;

import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.RuleStore;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.packs.PackSpec.EngineSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A pack version that is ready to translate. It is shared by all threads. */
public final class Pack {
  private final Manifest manifest;
  private final LayerSource layers;
  private final Map<String, List<Member>> opened = new ConcurrentHashMap<>();

  /** One engine of a direction, with its rules. */
  public record Member(String name, Engine engine, RuleStore rules) {}

  Pack(Manifest manifest, LayerSource layers) {
    this.manifest = manifest;
    this.layers = layers;
  }

  public PackSpec spec() {
    return manifest.spec();
  }

  public String version() {
    return manifest.version();
  }

  /**
   * The engines of the first direction with the given languages, in order of preference. They are
   * opened once, on first use. Null stands for any language.
   *
   * @throws PackException if there is no such direction, or a layer is missing or damaged
   */
  public List<Member> engines(@Nullable String from, @Nullable String to) {
    Direction direction = spec().direction(from, to);
    return opened.computeIfAbsent(
        direction.label(),
        label -> direction.engines().stream().map(engine -> open(label, engine)).toList());
  }

  private Member open(String direction, EngineSpec spec) {
    EngineProvider provider =
        Providers.require(
            spec.name(),
            cause -> new PackException("cannot open the pack " + spec().name() + ": " + cause));
    Map<String, Layer> files = new HashMap<>();
    List<RuleStore> stores = new ArrayList<>();
    for (Layer layer : manifest.layers()) {
      if (layer.direction().equals(direction) && layer.engine().equals(spec.name())) {
        switch (layer.kind()) {
          case FILE -> files.put(layer.name(), layer);
          case RULES -> stores.add(rules(layer));
        }
      }
    }
    RuleStore rules =
        stores.size() == 1
            ? stores.get(0)
            : anchor -> stores.stream().flatMap(store -> store.rules(anchor).stream()).toList();
    return new Member(
        spec.name(), provider.open(spec.settings(), name -> file(files, name)), rules);
  }

  private RuleStore rules(Layer layer) {
    try {
      return layers.rules(layer);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + layer.describe(), e);
    }
  }

  private Path file(Map<String, Layer> files, String name) {
    Layer layer = files.get(name);
    if (layer == null) {
      throw new PackException(
          "the pack " + spec().name() + " has no file " + name + "; build it again");
    }
    try {
      return layers.file(layer);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + layer.describe(), e);
    }
  }
}
