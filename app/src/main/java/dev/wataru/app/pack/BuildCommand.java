package dev.wataru.app.pack;

import dev.wataru.packs.CompiledPack;
import dev.wataru.packs.Manifest;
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
      paramLabel = "DIR",
      description =
          "Where to write the compiled pack (default: the cache that other commands use).")
  private @Nullable Path out;

  @Override
  void run() throws IOException {
    Recipe recipe = Recipe.read(pack.folder());
    CompiledPack built =
        out == null ? pack.load(this::progress) : recipe.build(pack.data(), out, this::progress);
    Manifest manifest = built.manifest();
    print(title(manifest) + " (" + Sizes.describe(manifest.size()) + ") is in " + built.folder());
  }
}
