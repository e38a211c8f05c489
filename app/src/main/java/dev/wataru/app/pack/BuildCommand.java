package dev.wataru.app.pack;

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

  @Override
  void run() throws IOException {
    Recipe recipe = Recipe.read(pack.folder());
    if (out != null && out.toString().endsWith(PackFile.SUFFIX)) {
      report(PackFile.build(recipe, pack.data(), out, this::progress), out);
      return;
    }
    CompiledPack built =
        out == null ? pack.load(this::progress) : recipe.build(pack.data(), out, this::progress);
    report(built.manifest(), built.folder());
  }

  private void report(Manifest manifest, Path place) {
    print(title(manifest) + " (" + Sizes.describe(manifest.size()) + ") is in " + place);
  }
}
