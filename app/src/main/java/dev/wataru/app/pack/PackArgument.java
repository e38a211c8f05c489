package dev.wataru.app.pack;

import dev.wataru.packs.BuildCache;
import dev.wataru.packs.CompiledPack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The pack on this machine that a subcommand works on, and its data folder. */
final class PackArgument {
  @Parameters(
      paramLabel = "PACK",
      description = "A pack's folder or file, or the name of a bundled pack.")
  private String pack = "";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "${env:WATARU_DATA}",
      description = "The folder of the data sets that the recipe names (default: WATARU_DATA).")
  private @Nullable Path data;

  Path folder() {
    return PackCommand.locate(pack);
  }

  @Nullable Path data() {
    return data;
  }

  /** The compiled pack, or the cached build of the recipe. */
  CompiledPack load(Consumer<String> progress) throws IOException {
    return BuildCache.standard().load(folder(), data, progress);
  }
}
