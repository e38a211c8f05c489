package dev.wataru.packs;

import dev.wataru.packs.internal.Folders;
import dev.wataru.packs.internal.Sha256;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compiles recipes on first use, and again when their sources or the program have changed. */
public final class BuildCache {
  /** Lines of a fingerprint and the tree that it was taken of, after a line for the build. */
  private static final String STAMP = "sources.txt";

  private static final Pattern LIMIT = Pattern.compile("^.* limit=(\\d{1,9})\\R");

  private final Path folder;

  public BuildCache(Path folder) {
    this.folder = folder;
  }

  /** The cache in {@link #home}. */
  public static BuildCache standard() {
    return new BuildCache(home().resolve("builds"));
  }

  /** {@code WATARU_CACHE}, or else {@code wataru} in the user's cache folder. */
  public static Path home() {
    return variable("WATARU_CACHE")
        .or(() -> variable("XDG_CACHE_HOME").map(home -> home.resolve("wataru")))
        .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache", "wataru"));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank()).map(Path::of);
  }

  /**
   * The compiled pack in a folder or a {@link PackFile}, or the build of the recipe in a folder.
   *
   * @param data the folder in which {@code data:} paths lie
   * @throws SourceException if the recipe or one of its sources is broken
   * @throws PackException if the folder holds no pack
   */
  public CompiledPack load(Path pack, @Nullable Path data, Consumer<String> progress)
      throws IOException {
    if (CompiledPack.isAt(pack)) {
      return CompiledPack.read(pack);
    }
    if (Files.isRegularFile(pack) && !pack.endsWith(Recipe.FILE)) {
      return PackFile.open(pack, folder, progress);
    }
    return build(Recipe.read(pack), true, data, progress);
  }

  /**
   * Builds a recipe with its limit, unless that is done. {@link #load} then gives this build.
   *
   * @throws SourceException if the recipe or one of its sources is broken
   */
  public CompiledPack build(Recipe recipe, @Nullable Path data, Consumer<String> progress)
      throws IOException {
    return build(recipe, false, data, progress);
  }

  private CompiledPack build(
      Recipe recipe, boolean keepsLimit, @Nullable Path data, Consumer<String> progress)
      throws IOException {
    String places =
        recipe.folder().toRealPath()
            + "\n"
            + (data == null ? "" : data.toAbsolutePath().normalize());
    Path slot = folder.resolve(recipe.spec().name() + "-" + Sha256.of(places).substring(0, 12));
    return Folders.locked(
        slot,
        progress,
        () -> refresh(keepsLimit ? withLastLimit(recipe, slot) : recipe, data, slot, progress));
  }

  /** A limit stands until the next {@code pack build}, so no edit starts hours of training. */
  private static Recipe withLastLimit(Recipe recipe, Path slot) throws IOException {
    Path stamp = slot.resolve(STAMP);
    Matcher limit = LIMIT.matcher(Files.exists(stamp) ? Files.readString(stamp) : "");
    return limit.find() ? recipe.limitedTo(Integer.parseInt(limit.group(1))) : recipe;
  }

  private static CompiledPack refresh(
      Recipe recipe, @Nullable Path data, Path slot, Consumer<String> progress) throws IOException {
    String program = program();
    CompiledPack last = CompiledPack.readIfWhole(slot);
    if (last != null && isFresh(last, recipe, program)) {
      return last;
    }
    progress.accept("Building the pack " + recipe.spec().name() + "; later runs will reuse it");
    SourcePaths paths = new SourcePaths(recipe.folder(), data);
    paths.watch(recipe.folder());
    // A running process may yet open a layer of the last build, so those stay for one more round.
    CompiledPack built =
        recipe.compile(paths, slot, last == null ? List.of() : last.manifest().layers(), progress);
    List<String> lines = new ArrayList<>(List.of(heading(built, recipe, program)));
    paths.fingerprints().forEach((tree, fingerprint) -> lines.add(fingerprint + " " + tree));
    Folders.move(Files.write(slot.resolve(STAMP + ".new"), lines), slot.resolve(STAMP));
    return built;
  }

  private static boolean isFresh(CompiledPack pack, Recipe recipe, String program)
      throws IOException {
    Path stamp = pack.folder().resolve(STAMP);
    List<String> lines = Files.exists(stamp) ? Files.readAllLines(stamp) : List.of();
    if (lines.isEmpty()
        || !lines.get(0).equals(heading(pack, recipe, program))
        || !pack.manifest().spec().equals(recipe.spec())) {
      return false;
    }
    for (String line : lines.subList(1, lines.size())) {
      String[] parts = line.split(" ", 2);
      if (parts.length < 2 || !Fingerprint.of(Path.of(parts[1])).equals(parts[0])) {
        return false;
      }
    }
    try {
      for (Layer layer : pack.manifest().layers()) {
        pack.file(layer);
      }
      return true;
    } catch (PackException damaged) {
      return false;
    }
  }

  /** A fingerprint of the running code, since a changed engine may compile differently. */
  public static String program() throws IOException {
    return ClassPath.fingerprint(System.getProperty("java.class.path", ""));
  }

  private static String heading(CompiledPack pack, Recipe recipe, String program) {
    return pack.manifest().version() + " " + program + " limit=" + recipe.limit();
  }
}
