package dev.wataru.packs;

import dev.wataru.packs.internal.Table;
import dev.wataru.semantics.SourceException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the paths of a recipe, and notes the state of the trees that they lie in. A grammar
 * includes files around the one that the recipe names, so the unit that is noted is a whole tree:
 * the recipe's folder, a data set such as {@code grammars/jacy}, or a neighbour of the recipe.
 */
final class SourcePaths {
  static final String DATA = "data:";

  /** A data set is named by its kind and its name. */
  private static final int DATA_SET_DEPTH = 2;

  private final Path recipe;
  private final @Nullable Path data;
  private final Map<Path, String> seen = new TreeMap<>();

  SourcePaths(Path recipe, @Nullable Path data) {
    this.recipe = recipe;
    this.data = data;
  }

  /** An existing file or folder; else throws what {@code refusal} makes of the cause. */
  Path resolve(String name, Function<String, SourceException> refusal) {
    boolean inData = name.startsWith(DATA);
    Path base = inData ? data : recipe;
    if (base == null) {
      throw refusal.apply(
          name
              + " lies in the data folder; name that with --data or WATARU_DATA, and fill it with `wataru pack fetch`");
    }
    Path relative;
    try {
      relative = Path.of(inData ? name.substring(DATA.length()) : name).normalize();
    } catch (InvalidPathException e) {
      throw refusal.apply(Table.quote(name) + " is no path: " + e.getReason());
    }
    if (inData && (relative.isAbsolute() || relative.startsWith(".."))) {
      throw refusal.apply(name + " points outside the data folder");
    }
    Path path = base.resolve(relative);
    if (!Files.exists(path)) {
      throw refusal.apply(
          path + " does not exist" + (inData ? "; `wataru pack fetch` fills the data folder" : ""));
    }
    watch(inData ? base.resolve(head(relative, DATA_SET_DEPTH)) : tree(relative));
    return path;
  }

  private Path tree(Path relative) {
    if (relative.isAbsolute()) {
      return Files.isDirectory(relative) ? relative : relative.resolveSibling("");
    }
    int ups = 0;
    while (ups < relative.getNameCount() && relative.getName(ups).toString().equals("..")) {
      ups++;
    }
    return ups == 0 ? recipe : recipe.resolve(head(relative, ups + 1));
  }

  private static Path head(Path path, int names) {
    return path.subpath(0, Math.min(names, path.getNameCount()));
  }

  /** Notes a tree's state, unless it is noted already: an edit during a build must show later. */
  synchronized void watch(Path tree) {
    seen.computeIfAbsent(tree.toAbsolutePath(), Fingerprint::of);
  }

  /** The recipe and the trees used so far, each under a name that does not say where it lies. */
  synchronized Map<String, Path> sources() {
    Path own = recipe.toAbsolutePath().normalize();
    Path sets = data == null ? null : data.toAbsolutePath().normalize();
    Map<String, Path> sources = new TreeMap<>(Map.of("recipe", own));
    for (Path tree : seen.keySet().stream().map(Path::normalize).toList()) {
      if (!sources.containsValue(tree)) {
        String name =
            sets != null && tree.startsWith(sets)
                ? "data/" + sets.relativize(tree)
                : "other/" + sources.size() + "-" + tree.getFileName();
        sources.put(name, tree);
      }
    }
    return sources;
  }

  synchronized Map<Path, String> fingerprints() {
    return new TreeMap<>(seen);
  }
}
