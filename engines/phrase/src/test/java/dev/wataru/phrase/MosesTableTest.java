package dev.wataru.phrase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import dev.wataru.statistics.Vocabulary;
import dev.wataru.testing.Mangler;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MosesTableTest {
  private static final String LINE = "犬 の ||| dog &apos;s ||| 1 1 1 1 ||| 0-0 1-1 ||| 4 4 4\n";

  @TempDir Path folder;

  private String rewritten(String text) throws IOException {
    Vocabulary sources = new Vocabulary();
    Vocabulary targets = new Vocabulary();
    PhraseTable.Builder table = new PhraseTable.Builder(sources, targets);
    MosesTable.read(Files.writeString(folder.resolve("table"), text), null, table, warning -> {});
    List<byte[]> rules = table.rules();
    StringWriter out = new StringWriter();
    MosesTable.write(
        new PhraseTable(sources, targets, rules.size()),
        anchor -> List.of(rules.get(Integer.parseInt(anchor, Character.MAX_RADIX))),
        out,
        Writer.nullWriter());
    return out.toString();
  }

  @Test
  void aLineSurvivesWithItsEscapesLinksAndCounts() throws IOException {
    assertThat(rewritten(LINE)).isEqualTo(LINE);
  }

  @Test
  void aFaultIsNamedWithItsLine() {
    Map.of(
            "a ||| b", "expected source",
            "a ||| b ||| 1 1", "expected 4 scores",
            "a ||| b ||| 1 1 -2 1", "logarithms",
            "a ||| b ||| 1 1 1 1 ||| 0-1", "not a link")
        .forEach(
            (line, cause) ->
                assertThatThrownBy(() -> rewritten(LINE + line))
                    .isInstanceOf(SourceException.class)
                    .hasMessageContainingAll("table:2", cause));
  }

  @Test
  void aDamagedLineIsReadOrRefused() {
    Mangler.check(LINE, 1, SourceException.class, text -> new Lazy<>(() -> rewritten(text)).get());
  }
}
