package dev.wataru.app;

import dev.wataru.app.pack.PackCommand;
import dev.wataru.packs.BuildCache;
import dev.wataru.packs.CompiledPack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a pack on this machine. */
public final class PackOptions {
  private static final String DEFAULT_PACK = "starter";

  @Option(
      names = "--pack",
      paramLabel = "PACK",
      description =
          "A recipe, a compiled pack's folder or file, or a pack's name (default: starter).")
  private @Nullable String pack;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "${env:WATARU_DATA}",
      description = "The folder of the grammars that a recipe names (default: WATARU_DATA).")
  private @Nullable Path data;

  /** The pack as the user named it. */
  public Optional<String> named() {
    return Optional.ofNullable(pack);
  }

  /** Another pack, with the same data folder. */
  public CompiledPack load(Path other, Consumer<String> progress) throws IOException {
    return BuildCache.standard().load(other, data, progress);
  }

  /** The pack, compiled first if it is a recipe that has changed. A bare name is a bundled pack. */
  public CompiledPack load(Consumer<String> progress) throws IOException {
    return BuildCache.standard()
        .load(PackCommand.locate(named().orElse(DEFAULT_PACK)), data, progress);
  }
}
