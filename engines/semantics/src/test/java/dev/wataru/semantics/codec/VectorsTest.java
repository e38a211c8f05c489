package dev.wataru.semantics.codec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Eds;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Meaning;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.Predicates;
import dev.wataru.semantics.WellFormedness;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Agreement with the conversions and verdicts that PyDelphin gave for gold MRSs. */
class VectorsTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, JsonNode> GOLD = new LinkedHashMap<>();

  @BeforeAll
  static void readVectors() throws IOException {
    rows("conversions.jsonl").forEach(row -> GOLD.put(row.get("from").asText(), row));
    assertThat(GOLD).hasSize(553);
  }

  private static List<JsonNode> rows(String file) throws IOException {
    return JSON.readerFor(JsonNode.class)
        .<JsonNode>readValues(Files.readString(TestData.require("vectors/semantics/" + file)))
        .readAll();
  }

  private static Mrs mrs(JsonNode row) {
    return SimpleMrs.read(row.get("simplemrs").asText()).mapPredicates(Predicates::normalize);
  }

  private static <T extends Meaning> T given(Codec<T> codec, JsonNode row) {
    JsonNode field = row.get(codec.name());
    return codec.read(field.isTextual() ? field.asText() : field.toString()).get(0);
  }

  private static <T extends Meaning> T written(Codec<T> codec, Mrs mrs, boolean indent) {
    return codec.read(codec.write(mrs.as(codec.type()), indent)).get(0);
  }

  @Test
  void jsonIsTheExpectedJson() throws IOException {
    for (JsonNode row : GOLD.values()) {
      assertThat(JSON.readTree(Codecs.MRS_JSON.write(mrs(row), false)))
          .as("%s", row.get("from"))
          .isEqualTo(row.get("mrs-json"));
      assertThat(JSON.readTree(Codecs.DMRS_JSON.write(mrs(row).as(Dmrs.class), true)))
          .as("%s", row.get("from"))
          .isEqualTo(row.get("dmrs-json"));
    }
  }

  @Test
  void losslessCodecsReadAndWriteTheExpectedStructures() {
    for (Codec<?> codec :
        List.of(
            Codecs.SIMPLEMRS,
            Codecs.MRS_JSON,
            Codecs.MRX,
            Codecs.DMRS_JSON,
            Codecs.SIMPLEDMRS,
            Codecs.DMRX)) {
      GOLD.forEach(
          (id, row) -> {
            Mrs mrs = mrs(row);
            assertThat(given(codec, row).mapPredicates(Predicates::normalize))
                .as("%s in %s", id, codec)
                .isEqualTo(mrs.as(codec.type()))
                .isEqualTo(written(codec, mrs, false))
                .isEqualTo(written(codec, mrs, true));
          });
    }
  }

  @Test
  void graphCodecsWriteTheExpectedGraphs() {
    for (Codec<?> codec : List.of(Codecs.DMRS_PENMAN, Codecs.EDS)) {
      GOLD.forEach(
          (id, row) ->
              assertThat(Graphs.shape(written(codec, mrs(row), true)))
                  .as("%s in %s", id, codec)
                  .isEqualTo(Graphs.shape(given(codec, row))));
    }
  }

  @Test
  void edsNodesOfWellFormedMrssHaveTheExpectedNames() {
    GOLD.values().stream()
        .filter(row -> row.get("well_formed").asBoolean())
        .forEach(row -> assertThat(mrs(row).as(Eds.class)).isEqualTo(given(Codecs.EDS, row)));
  }

  @Test
  void penmanKeepsEveryNodeAndLinkOrSaysWhatItLeftOut() {
    int incomplete = 0;
    for (JsonNode row : GOLD.values()) {
      Dmrs whole = given(Codecs.DMRS_JSON, row);
      Dmrs kept = given(Codecs.DMRS_PENMAN, row);
      List<String> omitted = Codecs.DMRS_PENMAN.omitted(whole);
      assertThat(omitted).hasSize(whole.nodes().size() - kept.nodes().size());
      if (!omitted.isEmpty()) {
        incomplete++;
      } else if (whole.top() != null) {
        assertThat(Graphs.shape(kept)).isEqualTo(Graphs.shape(whole));
      }
    }
    assertThat(incomplete).isEqualTo(5);
  }

  @Test
  void aDmrsSurvivesTheWayThroughMrs() {
    GOLD.values().stream()
        .filter(row -> row.get("well_formed").asBoolean())
        .forEach(
            row -> {
              Dmrs dmrs = given(Codecs.DMRS_JSON, row);
              Mrs rebuilt = dmrs.as(Mrs.class);
              assertThat(WellFormedness.faults(rebuilt)).as("%s", row.get("from")).isEmpty();
              assertThat(rebuilt.as(Dmrs.class)).as("%s", row.get("from")).isEqualTo(dmrs);
            });
  }

  @Test
  void connectednessAndWellFormednessAreAsExpected() throws IOException {
    List<JsonNode> rows = rows("altered.jsonl");
    assertThat(rows).hasSize(305);
    rows.addAll(GOLD.values());
    for (JsonNode row : rows) {
      assertThat(WellFormedness.isConnected(mrs(row)))
          .as("%s", row)
          .isEqualTo(row.get("connected").asBoolean());
      assertThat(WellFormedness.isWellFormed(mrs(row)))
          .as("%s", row)
          .isEqualTo(row.get("well_formed").asBoolean());
    }
  }

  /**
   * PyDelphin tells apart predications that share an ARG0 by their order, and so denies that one of
   * the vectors is isomorphic to a mere reordering of itself.
   */
  @Test
  void isomorphismIsAsExpectedExceptWhereTheVectorDeniesAPlainReordering() throws IOException {
    List<String> disputed = new ArrayList<>();
    for (JsonNode row : rows("altered.jsonl")) {
      Mrs altered = mrs(row);
      Mrs original = mrs(GOLD.get(row.get("from").asText()));
      if (Isomorphism.isomorphic(altered, original)
          != row.get("isomorphic_to_original").asBoolean()) {
        disputed.add(row.get("from").asText());
        assertThat(altered.rels()).containsExactlyInAnyOrderElementsOf(original.rels());
        assertThat(altered.hcons()).containsExactlyInAnyOrderElementsOf(original.hcons());
        assertThat(altered)
            .usingRecursiveComparison()
            .ignoringFields("rels", "hcons")
            .isEqualTo(original);
      }
    }
    assertThat(disputed).containsExactly("jacy/mrs:242");
  }
}
