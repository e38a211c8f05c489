package dev.wataru.packs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesTopicTest {
  @TempDir Path temp;
  private final Map<String, byte[]> topic = new HashMap<>();
  private final List<Map.Entry<String, byte[]>> log = new ArrayList<>();
  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private int count;

  /** A pack whose model takes three chunks. */
  private CompiledPack pack(String name, String words) throws IOException {
    Path recipe = Samples.recipe(temp.resolve("recipe"), Samples.TOML.replace("toy", name));
    byte[] model = new byte[1_200_000];
    new Random(1).nextBytes(model);
    Files.write(recipe.resolve("model.bin"), model);
    Files.writeString(recipe.resolve("words.txt"), words);
    return Samples.build(recipe, temp.resolve("out" + count++));
  }

  private Publisher publisher() {
    now = now.plus(Duration.ofHours(1));
    return new Publisher(
        Map.copyOf(topic)::get,
        (key, value) -> {
          topic.put(key, value);
          log.add(Map.entry(key, value));
        },
        Clock.fixed(now, ZoneOffset.UTC));
  }

  private String publish(CompiledPack pack) throws IOException {
    Publisher publisher = publisher();
    publisher.publish(pack.open(), false, Samples.QUIET);
    publisher.activate(pack.manifest(), false);
    return pack.manifest().version();
  }

  /** A new instance, with no local files. */
  private Catalog catalog() {
    return new Catalog(topic::get, temp.resolve("files" + count++), List.of());
  }

  private Inventory inventory() {
    return new Inventory(topic);
  }

  @Test
  void newInstanceNeedsOnlyTheRecords() throws IOException {
    String exactlyOneChunk = "x".repeat(TopicLayers.CHUNK_BYTES - Integer.BYTES);
    CompiledPack pack =
        pack(
            "toy",
            "犬 dog\na/b " + exactlyOneChunk + "\n " + "y".repeat(1_100_000) + "\n z\n犬 hound");
    String version = publish(pack);
    assertThat(log)
        .allMatch(record -> record.getKey().length() + record.getValue().length < 512_000);
    assertThat(catalog().resolve(null, null, null))
        .isEqualTo(new Catalog.Stamp("toy", version, "ja", "en"));
    Pack opened = catalog().open(version).orElseThrow();
    assertThat(Samples.model(opened)).hasSameBinaryContentAs(Samples.model(pack.open()));
    assertThat(Samples.rules(opened, "a/b")).containsExactly(exactlyOneChunk);
    for (String anchor : List.of("犬", "", "鳥")) {
      assertThat(Samples.rules(opened, anchor)).isEqualTo(Samples.rules(pack.open(), anchor));
    }
  }

  @Test
  void onlyWhatIsMissingIsWritten() throws IOException {
    publish(pack("toy", "犬 dog"));
    log.clear();
    publish(pack("toy", "犬 dog"));
    assertThat(log).isEmpty();
    String version = publish(pack("toy", "犬 cur"));
    assertThat(log.stream().mapToInt(record -> record.getValue().length).sum()).isLessThan(2000);
    assertThat(Samples.model(catalog().open(version).orElseThrow())).hasSize(1_200_000);
  }

  @Test
  void publicationThatStopsAnywhereShowsNoHalfVersionAndCanBeFinished() throws IOException {
    CompiledPack pack = pack("toy", "犬 dog\n猫 cat");
    String version = publish(pack);
    List<Map.Entry<String, byte[]>> records = List.copyOf(log);
    for (int written = 0; written <= records.size(); written++) {
      topic.clear();
      records.subList(0, written).forEach(record -> topic.put(record.getKey(), record.getValue()));
      catalog().open(version).ifPresent(RulesTopicTest::assertWhole);
      publish(pack);
      assertWhole(catalog().open(catalog().resolve(null, "ja", "en").version()).orElseThrow());
    }
  }

  private static void assertWhole(Pack pack) {
    assertThat(Samples.model(pack)).hasSize(1_200_000);
    assertThat(Samples.rules(pack, "猫")).containsExactly("cat");
  }

  @Test
  void damagedChunkIsRefusedUntilItIsPublishedAgain() throws IOException {
    CompiledPack pack = pack("toy", "猫 cat");
    Pack opened = catalog().open(publish(pack)).orElseThrow();
    topic.get(Keys.chunk(pack.manifest().layers().get(0), 1, ""))[5] ^= 1;
    assertThatThrownBy(() -> Samples.model(opened)).hasMessageContaining("does not match its hash");
    publisher().publish(pack.open(), true, Samples.QUIET);
    assertWhole(opened);
  }

  @Test
  void damagedLocalFileIsAssembledAgainAndNearbyPackSavesTheWork() throws IOException {
    CompiledPack pack = pack("toy", "猫 cat");
    String version = publish(pack);
    Function<List<CompiledPack>, Path> model =
        nearby ->
            Samples.model(
                new Catalog(topic::get, temp.resolve("files"), nearby).open(version).orElseThrow());
    assertThat(model.apply(List.of(pack))).startsWith(pack.folder());
    Files.write(model.apply(List.of()), new byte[1_200_000]);
    assertThat(model.apply(List.of())).hasSameBinaryContentAs(Samples.model(pack.open()));
  }

  @Test
  void firstPackOfADirectionIsItsDefaultUntilAnotherTakesOver() throws IOException {
    assertThatThrownBy(() -> catalog().resolve(null, null, null))
        .hasMessageContaining("no pack is active");
    publish(pack("first", "猫 cat"));
    publish(pack("second", "猫 cat"));
    assertThat(catalog().resolve(null, "JA", null).pack()).isEqualTo("first");
    assertThat(catalog().resolve("second", null, "en").pack()).isEqualTo("second");
    publisher().activate(inventory().find("second", ""), true);
    assertThat(catalog().resolve(null, null, null).pack()).isEqualTo("second");
    assertThatThrownBy(() -> catalog().resolve(null, "sv", "en"))
        .hasMessageContaining("no pack translates from sv to en");
    assertThatThrownBy(() -> catalog().resolve("third", null, null))
        .hasMessageContaining("no pack named third");
  }

  @Test
  void activationRollsBackWhileStampedVersionsStayOpen() throws IOException {
    String old = publish(pack("toy", "猫 cat"));
    String recent = publish(pack("toy", "猫 puss"));
    assertThatThrownBy(() -> inventory().find("toy", ""))
        .hasMessageContainingAll("several", old, recent);
    publisher().activate(inventory().find("toy", old.substring(0, 6)), false);
    assertThat(catalog().resolve("toy", null, null).version()).isEqualTo(old);
    assertThat(Samples.rules(catalog().open(recent).orElseThrow(), "猫")).containsExactly("puss");
  }

  @Test
  void pruningSparesActiveRecentAndSharedLayers() throws IOException {
    String oldest = publish(pack("toy", "猫 tom"));
    now = now.plus(Duration.ofDays(30));
    String previous = publish(pack("toy", "猫 puss"));
    // The oldest was published long ago, but documents got it until a moment ago.
    assertThat(inventory().prune(0, now.minusSeconds(60)).keys()).isEmpty();
    String active = publish(pack("toy", "猫 cat"));
    Pack stale = catalog().open(oldest).orElseThrow();
    topic.put(Keys.CHUNK + "file-" + "0".repeat(64) + "/0/", new byte[1]);

    Inventory.Pruning pruning = inventory().prune(1, now);
    pruning.keys().forEach(topic::remove);

    assertThat(pruning.layers()).isEqualTo(2);
    assertThat(pruning.keys().get(0)).isEqualTo(Keys.MANIFEST + oldest);
    assertThat(inventory().versions())
        .extracting(version -> version.manifest().version())
        .containsExactly(active, previous);
    assertWhole(catalog().open(active).orElseThrow());
    assertThatThrownBy(() -> Samples.rules(stale, "猫")).hasMessageContaining("is incomplete");
  }

  @Test
  void instanceDropsTheFilesOfPrunedLayersWhenItAddsOne() throws IOException {
    Catalog catalog = catalog();
    Path recipe = Samples.recipe(temp.resolve("small"), Samples.TOML);
    List<Path> files = new ArrayList<>();
    for (String model : List.of("one", "two", "three")) {
      Files.writeString(recipe.resolve("model.bin"), model);
      String version = publish(Samples.build(recipe, temp.resolve(model)));
      inventory().prune(1, now).keys().forEach(topic::remove);
      files.add(Samples.model(catalog.open(version).orElseThrow()));
    }
    assertThat(files).map(Files::exists).containsExactly(false, true, true);
  }
}
