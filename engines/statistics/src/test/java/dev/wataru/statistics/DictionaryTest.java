package dev.wataru.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DictionaryTest {
  private static final String EDICT =
      """
      　？？？ /A dictionary for tests/
      走る;奔る(oK) [はしる(P)] /(v5r,vi) (1) to run (of a (fast) animal)/to dash/(2) (uk) to flee/(P)/EntL10X/
      ねこ /(n) {zool} cat/
      """;
  private static final String JMDICT =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <!DOCTYPE JMdict [
      <!-- A comment with [brackets] -->
      <!ENTITY v5r "a verb">
      ]>
      <JMdict>
      <entry><k_ele><keb>走る</keb><ke_pri>ichi1</ke_pri></k_ele><k_ele><keb>奔る</keb></k_ele>
      <r_ele><reb>はしる</reb></r_ele>
      <sense><pos>&v5r;</pos><pos>&vi;</pos><gloss>to run (of a (fast) animal)</gloss>
      <gloss xml:lang="ger">laufen</gloss><gloss>to dash</gloss></sense>
      <sense><misc>&uk;</misc><gloss>to flee</gloss></sense></entry>
      <entry><r_ele><reb>ねこ</reb></r_ele><sense><pos>&n;</pos><gloss>cat</gloss></sense></entry>
      </JMdict>
      """;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<Dictionary.Entry> read(byte[] bytes) throws IOException {
    return Dictionary.read(Files.write(folder.resolve("dict"), bytes), warnings::add).entries();
  }

  private List<Dictionary.Entry> read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void bothFormatsGiveTheSameEntriesHoweverTheyAreSaved() throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(JMDICT.getBytes(StandardCharsets.UTF_8));
    }
    for (var entries :
        List.of(
            read(EDICT),
            read("\uFEFF" + EDICT.replace("\n", "\r\n")),
            read(EDICT.getBytes(Charset.forName("EUC-JP"))),
            read(EDICT.getBytes(Charset.forName("Shift_JIS"))),
            read(JMDICT),
            read(zipped.toByteArray()))) {
      assertThat(entries).extracting(Dictionary.Entry::common).containsExactly(true, false);
      Dictionary.Entry run = entries.get(0);
      assertThat(run.senses())
          .containsExactly(
              new Dictionary.Sense(List.of("v5r", "vi"), List.of("to run", "to dash")),
              new Dictionary.Sense(List.of("v5r", "vi", "uk"), List.of("to flee")));
      assertThat(run.forms(run.senses().get(0))).containsExactly("走る", "奔る");
      assertThat(run.forms(run.senses().get(1))).containsExactly("走る", "奔る", "はしる");
      assertThat(entries.get(1).senses().get(0).glosses()).containsExactly("cat");
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void malformedEntryIsReportedWithItsLineAndSkipped() throws IOException {
    assertThat(read(EDICT + "いぬ dog\n")).hasSize(2);
    assertThat(read(JMDICT.replace("<gloss>cat</gloss>", ""))).hasSize(1);
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("dict:4: expected WORD [READING] /GLOSS/");
    assertThat(warnings.get(1)).contains("dict:12: the entry has no English gloss");
  }

  @Test
  void mostlyMalformedFileIsRefused() {
    assertThatThrownBy(() -> read("いぬ\tdog\nとり\tbird\nねこ /cat/\n"))
        .hasMessageContaining("2 of its 3 entries are malformed, the first at line 1");
    assertThatThrownBy(() -> read(JMDICT.replace("</JMdict>", "")))
        .hasMessageContaining("broken XML");
    assertThatThrownBy(() -> read("")).hasMessageContaining("no entries");
  }

  @Test
  void damageGivesEntriesOrAFaultThatNamesTheFile() throws IOException {
    Random random = new Random(5);
    for (int i = 0; i < 400; i++) {
      StringBuilder text = new StringBuilder(i % 2 == 0 ? EDICT : JMDICT);
      for (int edit = 0; edit < 3; edit++) {
        text.setCharAt(random.nextInt(text.length()), "()/[];<>&, \n".charAt(random.nextInt(12)));
      }
      try {
        assertThat(read(text.toString())).isNotEmpty().allMatch(entry -> !entry.senses().isEmpty());
      } catch (SourceException e) {
        assertThat(e).hasMessageContaining("dict");
      }
    }
  }
}
