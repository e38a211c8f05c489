package dev.wataru.topology.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "犬が走る。|猫が寝る。",
        "本当！？|はい。|そうです",
        "「行こう。」と彼は言った。|雨だ。",
        "「行こう。」|「うん。」",
        "「行こう。」|彼は立った。",
        "彼は「雨だ。傘が要る」と言った。",
        "東京（首都。人口が多い）に住む。|広い。",
        "「閉じない。|次の文。",
        "閉じた。」|次の文。",
        "えっ！と思った。|本当？|とても嬉しい。",
        "円周率は３．１４だ．|次は3.5だ.|終わり",
        "http://a.example/b?c=1 を見て。|それから寝る。",
        "Mr. Sato came. |He left! |J. Doe stayed, e.g. here.",
        "1. 手を洗う。",
        "ええと...そうです。",
      })
  void findsTheSentencesOfALine(String marked) {
    List<String> expected = Stream.of(marked.split("\\|")).map(String::strip).toList();
    assertThat(Layout.of(marked.replace("|", ""), false).sentences()).isEqualTo(expected);
  }

  @Test
  void keepsIndentationAndEveryLineBreakInTheGaps() {
    Layout layout = Layout.of("　題\r\n\r\n犬。 猫。\t\n", false);
    assertThat(layout.sentences()).containsExactly("題", "犬。", "猫。");
    assertThat(layout.gaps()).containsExactly("　", "\r\n\r\n", " ", "\t\n");
  }

  @Test
  void takesEachLineWholeWhenAsked() {
    assertThat(Layout.of("犬。猫。\n\n鳥。", true).sentences()).containsExactly("犬。猫。", "鳥。");
  }

  @Test
  void spacesSentencesAsTheTargetLanguageDoes() {
    assertThat(Layout.between("", "en")).isEqualTo(" ");
    assertThat(Layout.between("　", "en-GB")).isEqualTo(" ");
    assertThat(Layout.between(" ", "ja")).isEmpty();
    assertThat(Layout.between(" \n", "ja")).isEqualTo(" \n");
  }

  @Test
  void survivesBracketsNestedAMillionDeep() {
    String text = "「（".repeat(500_000) + "犬。" + "」".repeat(500_000);
    assertThat(Layout.of(text, false).sentences()).containsExactly(text);
  }

  @Test
  void losesNoCharacterOfRandomText() {
    int[] alphabet = "犬とって。．！？.!?「」（）()\"\n\r\u2028 　\tAa1𠮷".codePoints().toArray();
    var random = new Random(20);
    for (int round = 0; round < 20_000; round++) {
      int[] points =
          random.ints(random.nextInt(24), 0, alphabet.length).map(i -> alphabet[i]).toArray();
      String text = new String(points, 0, points.length);
      Layout layout = Layout.of(text, round % 5 == 0);
      var joined = new StringBuilder(layout.gaps().get(0));
      for (int i = 0; i < layout.sentences().size(); i++) {
        String sentence = layout.sentences().get(i);
        assertThat(sentence).isNotBlank().isEqualTo(sentence.strip()).hasLineCount(1);
        joined.append(sentence).append(layout.gaps().get(i + 1));
      }
      assertThat(joined.toString()).isEqualTo(text);
      assertThat(String.join("", layout.gaps())).isBlank();
    }
  }
}
