package dev.wataru.packs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.packs.internal.Folders;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackFileTest {
  @TempDir Path temp;
  private Path recipe;
  private Path file;
  private final List<String> said = new ArrayList<>();

  @BeforeEach
  void write() throws IOException {
    recipe =
        Samples.recipe(
            temp.resolve("recipe"),
            Samples.TOML.replace("model.bin", "data:grammars/g/ace/config"));
    file = temp.resolve("out/toy.wpack");
    put("recipe/LICENSE", "ours");
    put("data/grammars/g/ace/config", "config");
    put("data/grammars/g/shared/LICENSE.txt", "theirs");
    put("data/grammars/g/SOURCE.md", "credit");
    put("data/grammars/unused/LICENSE", "not used");
  }

  private void put(String name, String text) throws IOException {
    Files.createDirectories(temp.resolve(name).getParent());
    Files.writeString(temp.resolve(name), text);
  }

  private Manifest build() throws IOException {
    return PackFile.build(Recipe.read(recipe), temp.resolve("data"), file, said::add);
  }

  private Pack load() throws IOException {
    return new BuildCache(temp.resolve("cache")).load(file, null, Samples.QUIET).open();
  }

  @Test
  void opensWhereNoneOfItsSourcesIs() throws IOException {
    String version = build().version();
    Folders.delete(recipe);
    Folders.delete(temp.resolve("data"));
    assertThat(load().version()).isEqualTo(version);
    assertThat(Samples.rules(load(), "犬")).containsExactly("dog", "hound");
    Files.writeString(Samples.model(load()), "conf!g");
    assertThat(Samples.model(load())).hasContent("config");
  }

  @Test
  void holdsTheLicencesOfTheSourcesThatItUses() throws IOException {
    build();
    try (FileSystem zip = FileSystems.newFileSystem(file);
        Stream<Path> licences = Files.walk(zip.getPath("licences"))) {
      assertThat(licences.filter(Files::isRegularFile).map(Path::toString))
          .containsExactlyInAnyOrder(
              "licences/recipe/LICENSE",
              "licences/data/grammars/g/SOURCE.md",
              "licences/data/grammars/g/shared/LICENSE.txt");
      assertThat(Files.readString(zip.getPath("licences/recipe/LICENSE"))).isEqualTo("ours");
    }
    assertThat(said).noneMatch(line -> line.contains("no LICENSE"));
  }

  @Test
  void warnsOfASourceWithoutALicence() throws IOException {
    Files.delete(recipe.resolve("LICENSE"));
    build();
    assertThat(said).anyMatch(line -> line.startsWith(recipe + " has no LICENSE"));
  }

  @Test
  void equalSourcesGiveAnEqualFileAndAFailedBuildLeavesIt() throws IOException {
    build();
    byte[] first = Files.readAllBytes(file);
    build();
    Files.delete(recipe.resolve("words.txt"));
    assertThatThrownBy(this::build).isInstanceOf(SourceException.class);
    assertThat(Folders.list(file.getParent())).containsExactly(file);
    assertThat(file).hasBinaryContent(first);
  }

  @Test
  void refusesALayerThatDoesNotMatchItsHash() throws IOException {
    Layer layer = build().layers().get(0);
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Files.writeString(zip.getPath("layers", layer.sha256()), "x".repeat(10_000));
    }
    assertThatThrownBy(this::load)
        .isInstanceOf(PackException.class)
        .hasMessageContainingAll(file.toString(), layer.name(), "does not match its hash");
  }

  @Test
  void damagedFileIsRefusedByNameOrOpensWhole() throws IOException {
    build();
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      byte[] bytes =
          i % 10 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length) + 1) : whole.clone();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, bytes);
      Folders.delete(temp.resolve("cache"));
      try {
        assertThat(Samples.model(load())).hasContent("config");
      } catch (PackException | SourceException e) {
        assertThat(e).hasMessageContaining(file.toString());
      }
    }
  }
}
