package dev.wataru.packs;

import dev.wataru.api.EngineProvider;
import dev.wataru.api.Settings;
import dev.wataru.packs.PackSpec.Direction;
import dev.wataru.packs.PackSpec.EngineSpec;
import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Sha256;
import dev.wataru.packs.internal.Table;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The build of one engine for one direction. An engine may call it from several threads. */
final class EngineBuild implements EngineProvider.Build {
  /** How an engine, which knows neither the recipe's folder nor its lines, names the recipe. */
  private static final String UNPLACED = Recipe.FILE + ": ";

  /** In the key of a setting whose files may be missing. */
  private static final String OPTIONAL = "optional-";

  private final Direction direction;
  private final EngineSpec spec;
  private final EngineProvider provider;
  private final Table table;
  private final SourcePaths paths;
  private final Path work;
  private final int limit;
  private final Consumer<String> progress;
  private final Map<String, Path> files = new TreeMap<>();
  private final RuleFile.Writer rules = new RuleFile.Writer();

  EngineBuild(
      Direction direction,
      EngineSpec spec,
      Table directionTable,
      SourcePaths paths,
      Path work,
      int limit,
      Consumer<String> progress) {
    this.direction = direction;
    this.spec = spec;
    this.provider = Providers.require(spec.name(), cause -> directionTable.fault("engines", cause));
    this.table = directionTable.table(spec.name());
    this.paths = paths;
    this.work = work;
    this.limit = limit;
    this.progress = progress;
    spec.settings().values().entrySet().stream()
        .filter(setting -> !setting.getKey().contains(OPTIONAL))
        .flatMap(setting -> setting.getValue().stream())
        .filter(value -> value.startsWith(SourcePaths.DATA))
        .forEach(value -> paths.resolve(value, cause -> table.faultAtValue(value, cause)));
  }

  /** Runs the engine's build, and leaves each layer in the work folder under its hash. */
  List<Layer> run() throws IOException {
    Files.createDirectories(work);
    progress.accept("Compiling the " + spec.name() + " engine for " + direction.label());
    try {
      provider.build(this);
    } catch (SourceException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(UNPLACED) ? table.fault(message.substring(UNPLACED.length())) : e;
    }
    List<Layer> layers = new ArrayList<>();
    for (Map.Entry<String, Path> file : files.entrySet()) {
      layers.add(seal(Layer.Kind.FILE, file.getKey(), file.getValue()));
    }
    if (!rules.isEmpty()) {
      Path file = work.resolve("rules");
      rules.write(file);
      layers.add(seal(Layer.Kind.RULES, "rules", file));
    }
    return layers;
  }

  private Layer seal(Layer.Kind kind, String name, Path file) throws IOException {
    Layer layer =
        new Layer(direction.label(), spec.name(), kind, name, Sha256.of(file), Files.size(file));
    Folders.move(file, work.resolve(layer.sha256()));
    return layer;
  }

  @Override
  public Settings settings() {
    return spec.settings();
  }

  @Override
  public String from() {
    return direction.from();
  }

  @Override
  public String to() {
    return direction.to();
  }

  @Override
  public Path source(String path) {
    return paths.resolve(path, cause -> table.faultAtValue(path, cause));
  }

  @Override
  public int limit() {
    return limit;
  }

  @Override
  public Path cache(String name) throws IOException {
    return trainingCache(name);
  }

  static Path trainingCache(String name) throws IOException {
    return Files.createDirectories(BuildCache.home().resolve("training").resolve(name));
  }

  @Override
  public synchronized Path file(String name) {
    return files.computeIfAbsent(name, key -> work.resolve("file-" + Sha256.of(key)));
  }

  @Override
  public synchronized void rule(String anchor, byte[] rule) {
    rules.add(anchor, rule);
  }

  @Override
  public synchronized void report(String message) {
    progress.accept(message);
  }
}
