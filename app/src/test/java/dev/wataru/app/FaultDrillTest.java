package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultDrillTest {
  @Test
  void aPlantedFaultFailsTheDrillAndNothingElseDoes(@TempDir Path folder) throws IOException {
    Path changed = Files.createDirectory(folder.resolve("changed"));
    Files.copy(TestCluster.TOY.resolve("pack.toml"), changed.resolve("pack.toml"));
    Files.writeString(changed.resolve("words.txt"), "犬 puppy\n");
    Files.writeString(changed.resolve("rare.txt"), "");
    Path corpus = Files.writeString(folder.resolve("corpus.tsv"), "1\t犬。\tdog.\n");
    var drill =
        new Invocation(
            "drill",
            "faults",
            "--pack",
            TestCluster.TOY,
            "--changed-pack",
            changed,
            "--corpus",
            corpus,
            "--documents=200",
            "--workers=1",
            "--faults=pack",
            "--plant");
    Matcher logs = Pattern.compile("the logs are in (.+)").matcher(drill.err());
    assertThat(logs.find()).as(drill.err()).isTrue();
    org.apache.kafka.common.utils.Utils.delete(Path.of(logs.group(1)).toFile());
    assertThat(drill.err())
        .contains(
            "the drill failed: 1 doubled, such as [d0]; 1 unlike --direct, such as [d0]; the logs");
    assertThat(drill.exit()).isOne();
  }
}
