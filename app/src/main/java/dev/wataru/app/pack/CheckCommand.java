package dev.wataru.app.pack;

import dev.wataru.packs.CompiledPack;
import dev.wataru.packs.Layer;
import dev.wataru.packs.Recipe;
import dev.wataru.packs.Sizes;
import dev.wataru.packs.fetch.Fetcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code wataru pack check}. */
@Command(
    name = "check",
    description = "Compile a pack if need be, verify its layers and open its engines.")
final class CheckCommand extends Subcommand {
  @Mixin private PackArgument pack = new PackArgument();

  @Override
  void run() throws IOException {
    if (!CompiledPack.isAt(pack.folder())) {
      Fetcher.check(Recipe.read(pack.folder()));
    }
    CompiledPack compiled = pack.load(this::progress);
    compiled.check();
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("DIRECTION", "ENGINE", "LAYER", "SIZE", "SHA-256")));
    for (Layer layer : compiled.manifest().layers()) {
      rows.add(
          List.of(
              layer.direction(),
              layer.engine(),
              layer.name(),
              Sizes.describe(layer.size()),
              layer.sha256().substring(0, 12)));
    }
    printTable(rows);
    print(title(compiled.manifest()) + " is sound");
  }
}
