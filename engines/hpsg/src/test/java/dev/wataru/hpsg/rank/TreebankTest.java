package dev.wataru.hpsg.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import dev.wataru.testing.Mangler;
import dev.wataru.testing.TestData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreebankTest {
  private static final String RESULTS =
      "7@0@(1 wrong 0 0 1 (\"a\"))@\r\n7@1@(1 old 0 0 1 (\"a\\sb\"))@[ TOP: h0 ]\r\n8@0@(1 x 0 0 1 (\"x\"))@";

  @TempDir Path profile;

  private List<Treebank.Item> read(String results) {
    Map<String, String> tables =
        Map.of(
            "relations",
            "item:\n i-id :integer\n i-input :string # text\n\nparse:\n parse-id\n i-id\n"
                + "preference:\n parse-id\n t-version\n result-id\nresult:\n parse-id\n result-id\n derivation\n mrs\n",
            "item",
            "\uFEFF1@a\\sb\\\\\n2@rejected\n",
            "parse",
            "7@1\n8@2\n",
            "preference",
            "7@1@0\n7@2@1\n",
            "result",
            results);
    try {
      for (Map.Entry<String, String> table : tables.entrySet()) {
        Files.writeString(profile.resolve(table.getKey()), table.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Treebank.read(profile, Treebank.renames(Path.of("renames"), file -> "Old\tnew\n"));
  }

  @Test
  void theLatestDecisionCountsUnderTodaysNames() {
    assertThat(read(RESULTS))
        .containsExactly(
            new Treebank.Item(
                "1", "a@b\\", new Derivation("new", 0, 0, 1, List.of(), "a@b"), "[ TOP: h0 ]"));
  }

  @Test
  void damagedTablesAreReadOrRefused() {
    Mangler.check(RESULTS, 11, SourceException.class, this::read);
    assertThatThrownBy(() -> read("\n7@1@(1 a@"))
        .hasMessageContaining("result:2: derivation, column 5");
  }

  @Test
  void gzippedProfilesAreRead() {
    assertThat(Treebank.read(TestData.require("treebanks/erg/mrs"), Map.of()))
        .hasSize(107)
        .first()
        .satisfies(item -> assertThat(item.derivation().name()).isEqualTo("sb-hd_mc_c"));
  }
}
