package dev.wataru.app.pack;

import dev.wataru.app.CommandException;
import dev.wataru.packs.CompiledPack;
import dev.wataru.packs.Layer;
import dev.wataru.transfer.engine.Learning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wataru pack export}. */
@Command(
    name = "export",
    description =
        "Write out the transfer rules and lexical entries that a pack has learned, as TDL.")
final class ExportCommand extends Subcommand {
  @Mixin private PackArgument pack = new PackArgument();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the files, which must not be there yet.")
  private Path out = Path.of("");

  @Override
  void run() throws IOException {
    CompiledPack compiled = pack.load(this::progress);
    List<Layer> layers =
        compiled.manifest().layers().stream()
            .filter(layer -> Learning.FILES.contains(layer.name()))
            .toList();
    if (layers.isEmpty()) {
      throw new CommandException(
          title(compiled.manifest()) + " has learned nothing; see docs/learning.md");
    }
    boolean several = layers.stream().map(Layer::direction).distinct().count() > 1;
    Map<Path, Layer> files = new TreeMap<>();
    for (Layer layer : layers) {
      Path file =
          out.resolve(
              (several ? layer.direction().replaceAll("\\W", "-") + "." : "") + layer.name());
      requireAbsent(file);
      files.put(file, layer);
    }
    Files.createDirectories(out);
    for (Map.Entry<Path, Layer> file : files.entrySet()) {
      print(Files.copy(compiled.file(file.getValue()), file.getKey()).toString());
    }
  }
}
