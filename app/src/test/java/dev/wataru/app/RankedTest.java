package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The toy pack with weights. Its first engine says "dog" before "hound", and "sleeps" for 寝. */
class RankedTest {
  @TempDir Path folder;

  private Invocation build(String ranked, Object... options) throws IOException {
    Path toy = TestData.project("app/src/test/resources/toy");
    Path recipe = Files.createDirectories(folder.resolve("recipe"));
    for (String file : List.of("words.txt", "rare.txt")) {
      Files.writeString(recipe.resolve(file), Files.readString(toy.resolve(file)));
    }
    Files.writeString(
        recipe.resolve("pack.toml"),
        Files.readString(toy.resolve("pack.toml")) + "\n" + ranked + "\n");
    Files.writeString(
        recipe.resolve("tune.tsv"),
        IntStream.range(0, 30)
            .mapToObj(i -> i + "\t犬 走 猫 走\thound runs cat runs.\n")
            .collect(Collectors.joining()));
    return new Invocation(
        "pack", "build", recipe, "--out", folder.resolve("pack"), List.of(options));
  }

  private Invocation translate(String text, Object... options) throws IOException {
    Path input = Files.writeString(folder.resolve("in.txt"), text);
    return new Invocation(
        "translate", "--lines", "--pack", folder.resolve("pack"), List.of(options), input);
  }

  @Test
  void tunedWeightsBecomeTheDefaultSelector() throws IOException {
    String table = "[direction.ranked]\ncorpus = \"tune.tsv\"\nstrip-spaces = true";
    assertThat(build(table).err()).contains("on 30 sentences", "to 100.00");
    assertThat(translate("犬寝", "--direct").out()).startsWith("hound sleeps.");
    assertThat(translate("犬寝", "--direct", "--select=first").out()).startsWith("dog sleeps.");
    assertThat(build(table, "--limit", 400).err()).contains("on 20 sentences");
    assertThat(build(table, "--limit", 100).err()).doesNotContain("Tuning");
    assertThat(translate("犬寝", "--direct").out()).startsWith("dog sleeps.");
  }

  @Test
  void answersHaveAConfidenceOnceTunedAndTuningIsKept() throws IOException {
    String table = "[direction.ranked]\ncorpus = \"tune.tsv\"\nstrip-spaces = true";
    assertThat(build(table).exit()).isZero();
    assertThat(build(table).err()).contains("Translating with toy: an earlier build did");
    String sentence = "犬走猫走";
    assertThat(translate(sentence, "--direct", "--format=jsonl").out())
        .containsPattern("\"confidence\":(0\\.9|1)");
    assertThat(translate(sentence, "--direct", "--select=first", "--explain").out())
        .containsPattern("confidence 0\\.[3-7]");
    assertThat(build(table, "--limit", 0).exit()).isZero();
    assertThat(translate(sentence, "--direct", "--format=jsonl").out())
        .doesNotContainPattern("\"confidence\":\\d");
  }

  @Test
  void tuningCannotRaiseAWeightOverItsCeiling() throws IOException {
    String table = "[direction.ranked]\ncorpus = \"tune.tsv\"\nstrip-spaces = true\n";
    assertThat(build(table + "at-most.toy.transfer-rank = -1000").exit()).isZero();
    assertThat(translate("犬寝", "--direct").out()).startsWith("dog sleeps.");
  }

  @Test
  void enginesCompeteByScoreAndKafkaAgrees() throws IOException {
    assertThat(
            build("[direction.ranked]\nweights.toy-fallback = 1\nweights.toy.transfer-rank = 0.5")
                .exit())
        .isZero();
    String text = "寝\n犬寝\n鯨\n馬\n";
    String direct = translate(text, "--direct").out();
    assertThat(direct.lines()).containsExactly("rests.", "hound sleeps.", "whale.", "馬");
    assertThat(translate(text).out()).isEqualTo(direct);
  }

  @Test
  void anEngineIsPassedOverForALongSentenceUnlessItIsAskedFor() throws IOException {
    assertThat(build("[direction.pass-over]\ntoy = 1").exit()).isZero();
    assertThat(translate("寝\n寝寝\n", "--direct").out().lines())
        .containsExactly("sleeps.", "rests rests.");
    assertThat(translate("寝寝", "--direct", "--engine=toy").out()).startsWith("sleeps sleeps.");
    assertThat(build("[direction.pass-over]\ntoy-fallback = 1").err())
        .contains("pack.toml:", "the last engine cannot be passed over");
  }

  @Test
  void rankedNeedsWeightsAndWeightsMustBeNumbers() throws IOException {
    assertThat(build("").exit()).isZero();
    assertThat(translate("犬", "--direct", "--select=ranked").err())
        .contains("ranked selection needs weights");
    assertThat(build("[direction.ranked]\nweights.words = \"many\"").err())
        .contains("pack.toml:", "the weight of words must be a number");
  }
}
