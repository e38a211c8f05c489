package dev.wataru.packs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Small recipes for {@link WordEngine}, and what their packs hold. */
final class Samples {
  static final Consumer<String> QUIET = message -> {};

  static final String TOML =
      """
      name = "toy"
      [[direction]]
      from = "ja"
      to = "en"
      engines = ["word"]
      [direction.word]
      model = "model.bin"
      words = [
        "words.txt",
      ]
      """;

  private Samples() {}

  static Path recipe(Path folder, String toml) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("pack.toml"), toml);
    Files.writeString(folder.resolve("model.bin"), "model");
    Files.writeString(folder.resolve("words.txt"), "犬 dog\n猫 cat\n犬 hound\n always\n");
    return folder;
  }

  static CompiledPack build(Path recipe, Path out) throws IOException {
    return Recipe.read(recipe).build(null, out, QUIET);
  }

  static List<String> rules(Pack pack, String anchor) {
    return pack.engines(null, null).get(0).rules().rules(anchor).stream()
        .map(rule -> new String(rule, StandardCharsets.UTF_8))
        .toList();
  }

  static WordEngine.Opened engine(Pack pack) {
    return (WordEngine.Opened) pack.engines(null, null).get(0).engine();
  }

  static Path model(Pack pack) {
    return engine(pack).files().apply("model");
  }
}
