package dev.wataru.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.SourceException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
  private static String decode(byte[] bytes) {
    return Encodings.decode(bytes, null, "f", "--encoding");
  }

  private static byte[] saved(String text, String charset) {
    return text.getBytes(Charset.forName(charset));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "Shift_JIS", "EUC-JP", "ISO-2022-JP"})
  void detectsJapaneseWithoutAMark(String charset) {
    for (String text : List.of("犬が走る。", "はい。\r\n", "source,target\n辞書,dictionary\n翻訳,x\n")) {
      assertThat(decode(saved(text, charset))).isEqualTo(text);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aMarkOutranksTheOption(String charset) {
    assertThat(Encodings.decode(saved("\uFEFF𠮷田", charset), Encodings.named("sjis"), "f", "-e"))
        .isEqualTo("𠮷田");
  }

  @Test
  void readsTheSignsThatWindowsAdds() {
    byte[] bytes = saved("①髙橋さんは㈱にいる。", "windows-31j");
    assertThat(decode(bytes)).isEqualTo("①髙橋さんは㈱にいる。");
    assertThat(Encodings.decode(bytes, Encodings.named("Shift_JIS"), "f", "-e")).startsWith("①");
  }

  @Test
  void refusesATossUpUntilTheEncodingIsNamed() {
    byte[] bytes = saved("a\nｺｰﾋｰ", "Shift_JIS");
    assertThatThrownBy(() -> decode(bytes))
        .hasMessage("f:2: could be Shift_JIS or EUC-JP; name the encoding with --encoding");
    assertThat(Encodings.decode(bytes, Encodings.named("cp932"), "f", "-e")).isEqualTo("a\nｺｰﾋｰ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"café", "it’s here", "les étés", "20°C", "Größe"})
  void doesNotTakeAWesternCodePageForJapanese(String text) {
    assertThatThrownBy(() -> decode(saved(text, "windows-1252")))
        .hasMessageEndingWith("--encoding");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8", "Shift_JIS", "EUC-JP"})
  void namesTheLineWhereAFileIsCutShort(String charset) {
    byte[] bytes = saved("犬が走る。\r\n猫が寝る。", charset);
    assertThatThrownBy(() -> decode(Arrays.copyOf(bytes, bytes.length - 1)))
        .hasMessage("f:2: not valid " + charset);
  }

  @Test
  void followsTheDeclarationOfAPage() {
    String page = "<meta charset=\"shift_jis\"><p>ｺｰﾋｰ";
    assertThat(decode(saved(page, "Shift_JIS"))).isEqualTo(page);
  }

  @Test
  void randomBytesGiveTextOrAMessageAndNoReplacement() {
    var random = new Random(3);
    for (int round = 0; round < 20_000; round++) {
      byte[] bytes = new byte[random.nextInt(12)];
      random.nextBytes(bytes);
      try {
        assertThat(decode(bytes)).doesNotContain("\uFFFD");
      } catch (SourceException e) {
        assertThat(e).hasMessageMatching("f(:\\d+)?: .+");
      }
    }
  }

  @Test
  void cleansEveryWayToTypeAWord() {
    assertThat(Characters.clean("ｶﾞｯｺｳ｡ＡＢｃ１２か\u3099ハ゜ン①（！）")).isEqualTo("ガッコウ。ABc12がパン①（！）");
  }
}
