package dev.wataru.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the recipe on the real grammars, which no smaller test can stand in for. */
class JaEnPackTest {
  @Test
  void translatesAFairShareOfTheDevelopmentDataAndExplainsTheRest(@TempDir Path folder)
      throws IOException {
    Path data = TestData.require("grammars").getParent();
    TestData.require("treebanks");
    List<String> sentences = new ArrayList<>(List.of("彼女はピアノを弾くことができますか。"));
    Files.readAllLines(TestData.require("corpora/tanaka/dev.tsv")).stream()
        .skip(1000)
        .limit(60)
        .forEach(row -> sentences.add(row.split("\t")[1].replace(" ", "")));
    Path input = Files.write(folder.resolve("in.txt"), sentences);
    Path pack = TestData.project("packs/ja-en");
    assertThat(new Invocation("pack", "build", pack, "--data", data, "--limit", 0).exit()).isZero();

    String out =
        new Invocation(
                "translate",
                "--direct",
                "--lines",
                "--format=jsonl",
                "--pack",
                pack,
                "--data",
                data,
                input)
            .out();

    List<JsonNode> answers =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
    assertThat(answers).hasSameSizeAs(sentences);
    assertThat(answers.get(0).path("text").asText()).isEqualTo("Can she play the piano?");
    Map<Boolean, List<JsonNode>> translated =
        answers.stream()
            .collect(
                Collectors.partitioningBy(
                    answer -> answer.path("status").asText().equals("translated")));
    assertThat(translated.get(true)).hasSizeGreaterThanOrEqualTo(12);
    assertThat(translated.get(false)).allMatch(answer -> answer.hasNonNull("reason"));

    // Building takes so long that the glossary's test shares this one's pack.
    Path terms =
        Files.writeString(
            folder.resolve("terms.csv"), "ポッド,pod\nデプロイする,deploy\n猫,feline\nクバネティス,Kubernetes\n");
    Files.write(input, List.of("彼はポッドをデプロイした。", "猫が走った。", "彼はクバネティスを使う。"));
    String corrected =
        new Invocation(
                "translate", "--direct", "--pack", pack, "--data", data, "--rules", terms, input)
            .out();
    assertThat(corrected).containsPattern("deployed .*pod").contains("feline", "uses Kubernetes");
  }
}
