package dev.wataru.packs;

import dev.wataru.api.Correctable;
import dev.wataru.api.Correction;
import dev.wataru.api.Engine;
import dev.wataru.api.EngineProvider;
import dev.wataru.api.RuleStore;
import dev.wataru.api.Settings;
import dev.wataru.api.Shared;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.packs.PackSpec.EngineSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pack version that is ready to translate. It is shared by all threads. */
public final class Pack {
  private final Manifest manifest;
  private final LayerSource layers;
  private final Shared<Build, Engine> shared;
  private final Map<String, CorrectionLayers> corrections = new ConcurrentHashMap<>();
  private final Map<String, List<Member>> opened = new ConcurrentHashMap<>();

  private final Map<Layer, Ranking> rankings = new ConcurrentHashMap<>();

  /** One engine of a direction, with its rules. */
  public record Member(String name, Engine engine, RuleStore rules) {}

  /** What one engine of a direction is opened from: its settings, and its files by name. */
  public record Part(Settings settings, Function<String, Path> files) {}

  /** All that an engine is opened from. Versions that agree in it share the engine. */
  record Build(EngineSpec spec, Map<String, Layer> files) {}

  Pack(Manifest manifest, LayerSource layers, Shared<Build, Engine> shared) {
    this.shared = shared;
    this.manifest = manifest;
    this.layers = layers;
  }

  public PackSpec spec() {
    return manifest.spec();
  }

  public Manifest manifest() {
    return manifest;
  }

  /** Whether a direction has the weights that the {@code ranked} selector needs. */
  public boolean isRanked(Direction direction) {
    return weights(direction).isPresent();
  }

  /**
   * The model of a direction's {@code ranked} selector.
   *
   * @throws PackException if it has none
   */
  public Ranking ranking(Direction direction) {
    return rankings.computeIfAbsent(
        weights(direction)
            .orElseThrow(() -> new PackException("the pack " + spec().name() + " has no weights")),
        layer -> Ranking.read(file(layer)));
  }

  private Optional<Layer> weights(Direction direction) {
    return manifest.layers().stream()
        .filter(layer -> layer.engine().equals(Ranking.NAME))
        .filter(layer -> layer.direction().equals(direction.label()))
        .findFirst();
  }

  /** The approved translation of a sentence, if it has one. */
  public Optional<Correction.Approved> approved(Direction direction, String sentence) {
    return corrections(direction.label()).approved(sentence);
  }

  /** What users have added to a direction: terms, approved sentences, blocks, then rules. */
  public Stream<Correction> corrections(Direction direction) {
    return corrections(direction.label()).all();
  }

  CorrectionLayers corrections(String direction) {
    return corrections.computeIfAbsent(
        direction,
        label ->
            new CorrectionLayers(manifest.corrections(label).stream().map(this::file).toList()));
  }

  /** Another version, which has this one's layers or some in the given files. */
  Pack revised(Manifest next, Map<Layer, Path> added) {
    LayerSource both =
        new LayerSource() {
          @Override
          public Path file(Layer layer) throws IOException {
            Path file = added.get(layer);
            return file == null ? layers.file(layer) : file;
          }

          @Override
          public RuleStore rules(Layer layer) throws IOException {
            return layers.rules(layer);
          }
        };
    return new Pack(next, both, shared);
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

  /**
   * The part of an engine in the first direction that has it.
   *
   * @throws PackException if none has
   */
  public Part part(String engine) {
    for (Direction direction : spec().directions()) {
      for (EngineSpec spec : direction.engines()) {
        if (spec.name().equals(engine)) {
          Map<String, Layer> files = files(direction.label(), spec);
          return new Part(spec.settings(), name -> file(files, name));
        }
      }
    }
    throw new PackException("the pack " + spec().name() + " has no " + engine + " engine");
  }

  private Map<String, Layer> files(String direction, EngineSpec spec) {
    Map<String, Layer> files = new HashMap<>();
    layers(direction, spec, Layer.Kind.FILE).forEach(layer -> files.put(layer.name(), layer));
    return files;
  }

  /** An engine as it was built, without corrections. */
  Engine plain(String direction, EngineSpec spec) {
    EngineProvider provider =
        Providers.require(
            spec.name(),
            cause -> new PackException("cannot open the pack " + spec().name() + ": " + cause));
    Map<String, Layer> files = files(direction, spec);
    return shared.get(
        new Build(spec, files), () -> provider.open(spec.settings(), name -> file(files, name)));
  }

  private Stream<Layer> layers(String direction, EngineSpec spec, Layer.Kind kind) {
    return manifest.layers().stream()
        .filter(
            layer ->
                layer.direction().equals(direction)
                    && layer.engine().equals(spec.name())
                    && layer.kind() == kind);
  }

  private Member open(String direction, EngineSpec spec) {
    Engine engine = plain(direction, spec);
    if (engine instanceof Correctable correctable && !manifest.corrections(direction).isEmpty()) {
      engine = correctable.with(corrections(direction));
    }
    List<RuleStore> stores = layers(direction, spec, Layer.Kind.RULES).map(this::rules).toList();
    RuleStore rules =
        stores.size() == 1
            ? stores.get(0)
            : anchor -> stores.stream().flatMap(store -> store.rules(anchor).stream()).toList();
    return new Member(spec.name(), engine, rules);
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
    return file(layer);
  }

  /** The checked local file of a layer. */
  Path file(Layer layer) {
    try {
      return layers.file(layer);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + layer.describe(), e);
    }
  }
}
