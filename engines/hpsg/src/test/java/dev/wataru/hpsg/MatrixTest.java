package dev.wataru.hpsg;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.api.Budget;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MatrixTest {
  @Test
  void everyItemHasExactlyItsReadingsAndRealizations() throws IOException {
    int items = 0;
    int generated = 0;
    ObjectMapper json = new ObjectMapper();
    List<Path> folders;
    try (Stream<Path> listed = Files.list(TestData.require("grammars/matrix"))) {
      folders = listed.filter(Files::isDirectory).sorted().toList();
    }
    for (Path folder : folders) {
      Grammar grammar = Grammar.load(folder.resolve("ace/config.tdl"), List.of());
      Parser parser = new Parser(grammar);
      Generator generator = new Generator(grammar);
      for (String line : Files.readAllLines(folder.resolve("expected.jsonl"))) {
        JsonNode item = json.readTree(line);
        String input = item.get("input").asText();
        List<Mrs> gold = texts(item.get("readings")).map(SimpleMrs::read).toList();
        List<Reading> readings = parser.parse(input, Budget.unlimited()).take(10_000);
        assertThat(readings.stream().map(reading -> Isomorphism.key(reading.mrs())))
            .as("%s: %s", folder.getFileName(), input)
            .containsExactlyInAnyOrderElementsOf(gold.stream().map(Isomorphism::key).toList());
        items++;
        JsonNode expected = item.get("realizations_of_first_reading");
        if (expected != null) {
          List<Realization> found =
              generator
                  .generate(gold.get(0), Fidelity.SUBSUMPTION, Budget.unlimited())
                  .take(10_000);
          assertThat(found.stream().map(Realization::text))
              .as("%s: from %s", folder.getFileName(), input)
              .hasSameElementsAs(texts(expected).toList());
          generated++;
        }
      }
    }
    assertThat(List.of(items, generated)).containsExactly(1037, 234);
  }

  private static Stream<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText);
  }
}
