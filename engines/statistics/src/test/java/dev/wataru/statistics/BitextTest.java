package dev.wataru.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import dev.wataru.statistics.Bitext.Pair;
import dev.wataru.testing.Mangler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BitextTest {
  private static final String TMX =
      """
      <tmx><body>
      <tu><tuv xml:lang="en-US"><seg>It rains.</seg></tuv><tuv xml:lang="ja"><seg>雨だ。</seg></tuv></tu>
      <tu><tuv xml:lang="en"><seg>Alone.</seg></tuv></tu>
      </body></tmx>""";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<Pair> read(String encoding, String... texts) {
    try {
      List<Path> files = new ArrayList<>();
      for (String text : texts) {
        files.add(Files.write(folder.resolve("f" + files.size()), text.getBytes(encoding)));
      }
      return Bitext.read(files, "ja", "en", null, warnings::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void everyLayoutGivesTheSamePair() {
    for (List<Pair> pairs :
        List.of(
            read("UTF-8", "雨だ。\tIt rains.\n"),
            read("UTF-16", "s1\t雨だ。\tIt  rains.\r\n"),
            read("UTF-8", "1\t雨だ。\t77\tIt rains."),
            read("Shift_JIS", "English,Japanese\r\nIt rains.,雨だ。\r\n"),
            read("UTF-8", "\uFEFF雨だ。\n\n", "It rains."),
            read("UTF-8", TMX))) {
      assertThat(pairs).map(pair -> pair.source() + pair.target()).containsExactly("雨だ。It rains.");
    }
    assertThat(warnings).singleElement().asString().contains("f0:3: the source is missing");
  }

  @Test
  void aMalformedRowIsReportedAndSkipped() {
    assertThat(read("UTF-8", "7\tあ\ta\n8\tい\n9\tう\tu\n10\tえ\te\te\n11\tお\to\n"))
        .map(Pair::id)
        .containsExactly("7", "9", "11");
    assertThat(warnings)
        .map(warning -> warning.substring(warning.lastIndexOf("f0")))
        .containsExactly(
            "f0:2: the translation is missing; the row is skipped",
            "f0:4: the row has 4 cells, not 3; the row is skipped");
  }

  @Test
  void aFileThatIsNoBitextIsRefused() {
    assertThatThrownBy(() -> read("UTF-8", "あ\nい\nう\tu\n")).hasMessageContaining("2 of its 3 rows");
    assertThatThrownBy(() -> read("UTF-8", "")).hasMessageContaining("no sentence pair");
    assertThatThrownBy(() -> read("UTF-8", "あ\nい\n", "a\n")).hasMessageContaining("has 2 lines");
  }

  @Test
  void damagedFilesAreReadOrRefused() {
    Mangler.check(TMX, 1, SourceException.class, text -> read("UTF-8", text));
    Mangler.check("1\tあ\ta\n2\tい\t\"i\"\n", 2, SourceException.class, text -> read("UTF-8", text));
  }
}
