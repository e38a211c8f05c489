package dev.wataru.packs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Correction;
import dev.wataru.api.Correction.Approved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RevisionTest {
  @TempDir Path folder;
  private final Map<String, byte[]> topic = new HashMap<>();
  private final Publisher publisher = new Publisher(topic::get, topic::put, Clock.systemUTC());
  private Pack pack;

  @BeforeEach
  void build() throws IOException {
    pack =
        Samples.build(Samples.recipe(folder.resolve("recipe"), Samples.TOML), folder.resolve("out"))
            .open();
  }

  private static Approved approved(String source, String target) {
    return new Approved(source, target, new Correction.Origin("memory.tsv", 1));
  }

  private void change(Consumer<Revision> change) throws IOException {
    var revision = new Revision(pack, pack.spec().direction(null, null), Samples.QUIET);
    change.accept(revision);
    pack = revision.finish(folder.resolve("changes"));
  }

  private static Map<String, String> sentences(Pack version) {
    return version
        .corrections(version.spec().direction(null, null))
        .map(Approved.class::cast)
        .collect(Collectors.toMap(Approved::source, Approved::target));
  }

  @Test
  void anyHistoryOfChangesGivesWhatAMapWouldInFewLayers() throws IOException {
    Random random = new Random(3);
    Map<String, String> expected = new HashMap<>();
    for (int step = 0; step < 300; step++) {
      String source = "文" + random.nextInt(step < 150 ? 3 : 30) + "。";
      String target = "Sentence " + random.nextInt(2);
      if (random.nextInt(3) == 0 && expected.remove(source) != null) {
        change(revision -> revision.remove(List.of(source)));
      } else {
        expected.put(source, target);
        change(revision -> revision.add(List.of(approved(source, target))));
      }
      assertThat(sentences(pack)).isEqualTo(expected);
      assertThat(pack.manifest().corrections("ja>en")).hasSizeLessThanOrEqualTo(12);
    }
  }

  @Test
  void aChangePublishesOneLayerAndSharesTheEngine() throws IOException {
    publisher.publish(pack, false, Samples.QUIET);
    Catalog catalog = new Catalog(topic::get, folder.resolve("files"), List.of());
    Pack first = catalog.open(pack.version()).orElseThrow();
    change(revision -> revision.add(List.of(approved("はい。", "Yes."))));
    assertThat(publisher.publish(pack, false, Samples.QUIET))
        .singleElement()
        .matches(layer -> layer.size() < 200);
    Pack second = catalog.open(pack.version()).orElseThrow();
    assertThat(Samples.engine(second)).isSameAs(Samples.engine(first));
    assertThat(sentences(first)).isEmpty();
    assertThat(sentences(second)).containsOnlyKeys("はい。");
  }

  @Test
  void aNewBuildTakesOverTheCorrections() throws IOException {
    change(revision -> revision.add(List.of(approved("はい。", "Yes."))));
    publisher.publish(pack, false, Samples.QUIET);
    publisher.activate(pack.manifest(), false);
    Files.writeString(folder.resolve("recipe/model.bin"), "better");
    Pack build = Samples.build(folder.resolve("recipe"), folder.resolve("next")).open();
    Pack next =
        new Catalog(topic::get, folder.resolve("files"), List.of())
            .withCorrections(build, Samples.QUIET);
    assertThat(Samples.model(next)).hasContent("better");
    assertThat(sentences(next)).containsOnlyKeys("はい。");
  }

  @Test
  void aFileIsRemovedByItsNameAndAnUnknownNameIsRefused() throws IOException {
    change(revision -> revision.add(List.of(approved("はい。", "Yes."), approved("いいえ。", "No."))));
    assertThatThrownBy(() -> change(revision -> revision.remove(List.of("はい。", "猫"))))
        .hasMessageContaining("no correction is called 猫");
    change(revision -> revision.remove(List.of("team/memory.tsv")));
    assertThat(sentences(pack)).isEmpty();
  }
}
