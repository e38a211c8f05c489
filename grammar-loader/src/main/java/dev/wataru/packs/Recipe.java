package dev.wataru.packs;

import dev.wataru.api.EngineProvider;
import dev.wataru.api.RuleStore;
import dev.wataru.api.Shared;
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
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sources of a pack: a folder with {@code pack.toml}. */
public final class Recipe {
  static final String FILE = "pack.toml";

  private static final int FORMAT = 1;
  private static final String WORK = ".work";

  private final Path folder;
  private final Table root;
  private final PackSpec spec;
  private final int limit;

  private Recipe(Path folder, Table root, int limit) {
    root.requireFormat(FORMAT, "use a newer Wataru");
    this.folder = folder;
    this.root = root;
    this.limit = limit;
    this.spec = SpecFormat.read(root);
  }

  /**
   * Reads a recipe, given its folder or its {@code pack.toml}.
   *
   * @throws SourceException if {@code pack.toml} is broken
   */
  public static Recipe read(Path path) throws IOException {
    Path folder = path.endsWith(FILE) ? path.resolveSibling("") : path;
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      throw new PackException(
          path
              + " is no recipe: "
              + (Files.exists(path) ? "it has no " + FILE : "it does not exist"));
    }
    return new Recipe(folder, Table.read(file), Integer.MAX_VALUE);
  }

  /** This recipe, learning from at most so many sentence pairs. */
  public Recipe limitedTo(int pairs) {
    return new Recipe(folder, root, pairs);
  }

  int limit() {
    return limit;
  }

  public Path folder() {
    return folder;
  }

  public PackSpec spec() {
    return spec;
  }

  /**
   * Compiles the recipe into a folder that is new, is empty or holds an earlier build. If the build
   * fails, the earlier one stands. Equal sources give equal bytes, wherever they lie.
   *
   * @param data the folder in which {@code data:} paths lie
   * @throws SourceException if a grammar, rule or setting is broken
   */
  public CompiledPack build(@Nullable Path data, Path out, Consumer<String> progress)
      throws IOException {
    if (Files.isRegularFile(out)) {
      throw new PackException(out + " is a file; name a new or empty folder");
    }
    boolean ours =
        Files.exists(out.resolve(Folders.LOCK))
            && Files.isDirectory(out.resolve(CompiledPack.LAYERS));
    if (!ours && !Folders.list(out).isEmpty() && CompiledPack.readIfWhole(out) == null) {
      throw new PackException(out + " holds other files; name a new or empty folder");
    }
    return Folders.locked(
        out, progress, () -> compile(new SourcePaths(folder, data), out, List.of(), progress));
  }

  /** Work with an engine's settings, sources and cache. */
  public interface Trial {
    void run(EngineProvider.Build build) throws IOException;
  }

  /** Lends the build of the recipe's first engine, and throws away what is written to it. */
  public void lend(@Nullable Path data, Consumer<String> progress, Trial trial) throws IOException {
    Path work = Files.createTempDirectory("wataru");
    try {
      trial.run(plan(new SourcePaths(folder, data), work, progress).get(0));
    } finally {
      Folders.delete(work);
    }
  }

  /** Builds into a folder that the caller has locked, and drops unused layers but {@code spare}. */
  CompiledPack compile(SourcePaths paths, Path out, List<Layer> spare, Consumer<String> progress)
      throws IOException {
    Path store = Files.createDirectories(out.resolve(CompiledPack.LAYERS));
    Path work = out.resolve(WORK);
    Folders.delete(work);
    try {
      List<Layer> layers = new ArrayList<>();
      List<Tuning> tunings = tunings(paths, progress);
      for (EngineBuild build : plan(paths, work, progress)) {
        layers.addAll(build.run());
      }
      for (Tuning tuning : tunings) {
        layers.add(tune(tuning, Manifest.of(spec, layers), work));
      }
      Manifest manifest = Manifest.of(spec, layers);
      for (String hash : layers.stream().map(Layer::sha256).distinct().toList()) {
        Folders.move(work.resolve(hash), store.resolve(hash));
      }
      Folders.move(
          Files.write(work.resolve(CompiledPack.MANIFEST), manifest.bytes()),
          out.resolve(CompiledPack.MANIFEST));
      Set<String> used =
          Stream.concat(layers.stream(), spare.stream())
              .map(Layer::sha256)
              .collect(Collectors.toSet());
      for (Path file : Folders.list(store)) {
        String name = file.getFileName().toString();
        if (Sha256.FORM.matcher(name).matches() && !used.contains(name)) {
          Files.delete(file);
        }
      }
      return new CompiledPack(out, manifest);
    } finally {
      Folders.delete(work);
    }
  }

  private List<Tuning> tunings(SourcePaths paths, Consumer<String> progress) throws IOException {
    List<Tuning> tunings = new ArrayList<>();
    List<Table> tables = root.tables("direction");
    for (int i = 0; i < tables.size(); i++) {
      if (tables.get(i).has(Ranking.NAME)) {
        Table table = tables.get(i).table(Ranking.NAME);
        tunings.add(new Tuning(spec.directions().get(i), table, paths, limit, progress));
      }
    }
    return tunings;
  }

  /** Tunes a direction with the layers in the work folder, and leaves its weights beside them. */
  private static Layer tune(Tuning tuning, Manifest untuned, Path work) throws IOException {
    LayerSource built =
        new LayerSource() {
          @Override
          public Path file(Layer layer) {
            return work.resolve(layer.sha256());
          }

          @Override
          public RuleStore rules(Layer layer) throws IOException {
            return RuleFile.open(file(layer));
          }
        };
    String weights = tuning.run(new Pack(untuned, built, new Shared<>())).write();
    String hash = Sha256.of(weights);
    long size = Files.size(Files.writeString(work.resolve(hash), weights));
    return new Layer(
        tuning.direction().label(), Ranking.NAME, Layer.Kind.FILE, "weights", hash, size);
  }

  /** Finds every engine and data set before the first slow step. */
  private List<EngineBuild> plan(SourcePaths paths, Path work, Consumer<String> progress) {
    List<EngineBuild> builds = new ArrayList<>();
    List<Table> tables = root.tables("direction");
    for (int i = 0; i < tables.size(); i++) {
      Direction direction = spec.directions().get(i);
      for (EngineSpec engine : direction.engines()) {
        builds.add(new EngineBuild(direction, engine, tables.get(i), paths, work, limit, progress));
      }
    }
    return builds;
  }
}
