package dev.wataru.app.pack;

import dev.wataru.app.CommandException;
import dev.wataru.packs.BuildCache;
import dev.wataru.packs.CompiledPack;
import dev.wataru.packs.Manifest;
import dev.wataru.packs.PackFile;
import dev.wataru.packs.Recipe;
import dev.wataru.packs.Sizes;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wataru pack build}. */
@Command(name = "build", description = "Compile a recipe.")
final class BuildCommand extends Subcommand {
  @Mixin private PackArgument pack = new PackArgument();

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description =
          "A folder for the compiled pack, or NAME.wpack for one file with its sources' licences"
              + " (default: the cache that other commands use).")
  private @Nullable Path out;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description =
          "Learn from only the first N sentence pairs of each bitext, and tune on fewer too."
              + " With 0 nothing is learned.")
  private int limit = Integer.MAX_VALUE;

  @Override
  void run() throws IOException {
    if (limit < 0) {
      throw new CommandException("--limit must be 0 or more, not " + limit);
    }
    Recipe recipe = Recipe.read(pack.folder()).limitedTo(limit);
    if (out != null && out.toString().endsWith(PackFile.SUFFIX)) {
      report(PackFile.build(recipe, pack.data(), out, this::progress), out);
      return;
    }
    CompiledPack built =
        out == null
            ? BuildCache.standard().build(recipe, pack.data(), this::progress)
            : recipe.build(pack.data(), out, this::progress);
    report(built.manifest(), built.folder());
  }

  private void report(Manifest manifest, Path place) {
    print(title(manifest) + " (" + Sizes.describe(manifest.size()) + ") is in " + place);
  }
}
