package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.packs.CompiledPack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackCommandTest {
  @TempDir Path temp;
  private Path recipe;
  private final String prefix = TestCluster.prefix();

  @BeforeEach
  void copyRecipe() throws IOException {
    recipe = Files.createDirectory(temp.resolve("recipe"));
    for (String name : List.of("pack.toml", "words.txt", "rare.txt")) {
      Files.copy(TestCluster.TOY.resolve(name), recipe.resolve(name));
    }
  }

  private static Invocation pack(Object... args) {
    return new Invocation("pack", List.of(args));
  }

  private Invocation remote(Object... args) {
    return new Invocation(
        "pack", List.of(args), "--bootstrap-server", TestCluster.broker(), "--prefix", prefix);
  }

  /** Builds the recipe into a folder, and gives the version. */
  private String build(String folder) {
    return pack("build", recipe, "--out", temp.resolve(folder)).out().split(" ")[1];
  }

  private Map<String, Boolean> published() throws IOException {
    Map<String, Boolean> active = new HashMap<>();
    for (String line : remote("list", "--format", "jsonl").out().lines().toList()) {
      JsonNode version = new ObjectMapper().readTree(line);
      active.put(version.get("version").asText(), version.get("active").asBoolean());
    }
    return active;
  }

  @Test
  void versionsArePublishedRolledBackAndPruned() throws IOException {
    String first = build("first");
    Files.writeString(recipe.resolve("words.txt"), "犬 cur\n");
    String second = build("second");
    assertThat(remote("list").err()).contains("No pack is published");
    assertThat(remote("publish", temp.resolve("first")).out())
        .startsWith("toy " + first + " is published and active");
    assertThat(remote("publish", temp.resolve("first")).out()).contains("sent 0 of");
    assertThat(remote("publish", temp.resolve("second"), "--no-activate").out())
        .contains("sent 1 of");
    assertThat(published()).isEqualTo(Map.of(first, true, second, false));

    assertThat(remote("activate", "toy", second.substring(0, 5)).out())
        .contains(second + " is active");
    assertThat(remote("list").out())
        .containsPattern("toy +" + second + " +ja>en .* active, default for ja>en");
    assertThat(remote("activate", "toy", "xyz").err())
        .contains("has no version xyz", first, second);

    assertThat(remote("prune", "--keep", 0).out()).isEqualToIgnoringNewLines("Dropped 0 layers");
    assertThat(remote("prune", "--keep", 0, "--grace-hours", 0, "--dry-run").out())
        .contains("Would drop toy " + first);
    assertThat(published()).hasSize(2);
    assertThat(remote("prune", "--keep", 0, "--grace-hours", 0).out())
        .contains("Dropped toy " + first, "Dropped 1 layer");
    assertThat(published()).isEqualTo(Map.of(second, true));
    assertThat(remote("publish", temp.resolve("first")).out()).contains("sent 1 of");
  }

  @Test
  void damagedPackFailsItsCheckAndIsNotPublished() throws IOException {
    String version = build("built");
    Path built = temp.resolve("built");
    assertThat(pack("check", built).out()).contains("toy-fallback", "toy " + version + " is sound");
    String layer = CompiledPack.read(built).manifest().layers().get(0).sha256();
    Files.writeString(built.resolve("layers").resolve(layer), "x");
    for (Invocation result : List.of(pack("check", built), remote("publish", built))) {
      assertThat(result.exit()).isEqualTo(1);
      assertThat(result.err()).contains("is damaged").hasLineCount(1);
    }
    assertThat(published()).isEmpty();
  }

  @Test
  void brokenRecipeIsRefusedWithFileLineAndCause() throws IOException {
    Files.writeString(recipe.resolve("pack.toml"), "name = 'toy'\nsentence-limit = -1\nlimit = 3");
    Invocation result = pack("check", recipe);
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err())
        .startsWith("wataru: " + recipe.resolve("pack.toml") + ":3: unknown key limit");
  }

  @Test
  void fetchSaysSoIfARecipeNamesNoSources() {
    assertThat(pack("fetch", recipe, "--data", temp.resolve("data")).err())
        .contains("names nothing to fetch");
  }

  @Test
  void clusterCommandsNeedACluster() {
    Invocation result = pack("list");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("--bootstrap-server");
  }
}
