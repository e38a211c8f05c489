package dev.wataru.text.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  static Layout of(String text, Syntax syntax) {
    return Layout.of(text, new Layout.Options(syntax, false, "ja", "en", 1_000_000));
  }

  private static List<String> texts(String text, Syntax syntax) {
    return of(text, syntax).sentences().stream().map(Segment::text).toList();
  }

  /** The document with an X for each sentence. */
  private static String frame(String text, Syntax syntax) {
    Layout layout = of(text, syntax);
    return Inset.resolve(
        layout.gaps().stream().map(gap -> gap.in("en")).collect(Collectors.joining("X")),
        layout.insets().stream().map(inset -> String.join("X", inset.gaps())).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "犬が走る。|猫が寝る。",
        "本当！？|はい。|そうです",
        "「行こう。」と彼は言った。|雨だ。",
        "｢行こう｡｣か\u3099題だ｡|雨だ。",
        "「行こう。」|「うん。」",
        "「行こう。」|彼は立った。",
        "彼は「雨だ。『傘。』が要る」と言った。",
        "東京（首都。人口が多い）に住む。|広い。",
        "「閉じない。|次の文。",
        "閉じた。」|次の文。",
        "えっ！と思った。|本当？|とても嬉しい。",
        "円周率は３．１４だ．|次は3.5だ.|終わり",
        "http://a.example/b?c=1 を見て。|それから寝る。",
        "Mr. Sato came. |He left! |J. Doe stayed, e.g. here.",
        "ええと...そうです。",
      })
  void findsTheSentencesOfALine(String marked) {
    assertThat(of(marked.replace("|", ""), Syntax.TEXT).sentences())
        .map(Segment::source)
        .isEqualTo(Stream.of(marked.split("\\|")).map(String::strip).toList());
  }

  @Test
  void keepsWhatSurroundsTheSentencesOfPlainText() {
    assertThat(frame("　■題\r\n\r\n1. 犬。　猫。\t\n・鳥😀\n----\n雨。https://a.example/", Syntax.TEXT))
        .isEqualTo("　■X\r\n\r\n1. X X\t\n・X 😀\n----\nX https://a.example/");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "猫が机の下で\n寝ています。",
        "雨が降ったので、\r\n  家にいた。\r\n|犬だ。",
        "今日は朝から雨が降っていたので私たちは一日\n中ずっと家の中で本を読んだり音楽を聞いたり\nしていた。|犬だ。",
        "The quick brown fox that we saw on Monday\njumps over the dog.",
        "はじめに\n|猫が寝る。",
        "猫が机の下で\n\n|寝ています。",
        "持ち物は\n|傘\n|靴",
        "一行に一つずつ書かれていて句点のない長い文\n|一行に一つずつ書かれていて句点のない次の文",
        "二十字を超えるとても長い見出しがここにある\n|そのすぐ下に続く段落は折り返されていないので見出しよりもずっと長い。",
      })
  void followsASentenceOverALineBreakOnlyIfItIsWrapped(String marked) {
    assertThat(of(marked.replace("|", ""), Syntax.TEXT).sentences())
        .map(Segment::source)
        .isEqualTo(Stream.of(marked.split("\\|")).map(String::strip).toList());
  }

  @Test
  void aWrapIsNoSpaceInJapaneseAndAnItemIsNoWrap() {
    assertThat(texts("- 猫が\n  寝る。\n- 犬は\n- 走る。", Syntax.TEXT))
        .containsExactly("猫が寝る。", "犬は", "走る。");
  }

  @Test
  void findsTheAttributesThatReadersAreShown() {
    String template =
        """
        <meta name=description content="X"><meta name=author content="犬"><input value=犬 placeholder=X>
        <input type=SUBMIT value="X X"><picture><img alt='X'></picture><b class=notranslate title=犬></b>
        """;
    assertThat(frame(template.replace("X", "犬。"), Syntax.HTML)).isEqualTo(template);
    String note = "![犬]\n\n![X][犬] <img alt=\"X\">\n\n[犬]: u";
    assertThat(frame(note.replace("X", "猫。"), Syntax.MARKDOWN)).isEqualTo(note);
    assertThat(of("<p title=犬>\uFDD00\uFDD0", Syntax.HTML).insets()).isEmpty();
  }

  @Test
  void takesEachLineWholeWhenAsked() {
    assertThat(
            Layout.of("1. 犬。猫。\n\n42", new Layout.Options(Syntax.TEXT, true, "ja", "en", 9))
                .sentences())
        .map(Segment::source)
        .containsExactly("1. 犬。猫。", "42");
  }

  @Test
  void spacesSentencesAsTheTargetLanguageDoes() {
    assertThat(new Gap("　", 0).in("en-GB")).isEqualTo(" ");
    assertThat(new Gap(" ", 0).in("ja")).isEmpty();
    assertThat(frame("<b>犬。</b><i>猫。</i>\n鳥。", Syntax.HTML)).isEqualTo("<b>X</b> <i>X</i>\nX");
  }

  @Test
  void enginesSeeOneSpellingAndNothingThatMustNotChange() {
    assertThat(texts("ｺｰﾋｰか\u3099ＣＤです｡", Syntax.TEXT)).containsExactly("コーヒーがCDです。");
    assertThat(texts("{名前}さんが%d件の`a b`をhttps://a.example/wiki/猫の手でNode.js 20に送る。", Syntax.TEXT))
        .containsExactly("Xqaさんが986件のXqcをXqdでXqeに送る。");
    assertThat(texts("xqaは{a}だ。", Syntax.TEXT)).containsExactly("xqaはXqbだ。");
  }

  @Test
  void knowsTextInAnotherLanguage() {
    assertThat(of("犬だ。Hello, world!\n안녕하세요\nGitだ", Syntax.TEXT).sentences())
        .map(sentence -> sentence.isIn("ja"))
        .containsExactly(true, false, false, true);
  }

  @Test
  void keepsTheStructureOfMarkdown() {
    String template =
        """
        ---
        title: 題
        ---
        # X

        > - [ ] X
        >   1. **X**

        ```
        犬。
        ```

            猫。

        | X | `鳥` |
        |---|---|
        | [X](u "X") | X |

        <div>X</div>

        X[^1]

        [^1]: X
        """;
    assertThat(frame(template.replace("X", "犬だ"), Syntax.MARKDOWN)).isEqualTo(template);
    assertThat(texts("> [!NOTE]\n> **猫**が寝\n> る。\\*犬&amp;<kbd>鳥</kbd>だ", Syntax.MARKDOWN))
        .containsExactly("[Xqa]", "猫が寝る。", "*犬Xqaだ");
  }

  @Test
  void aLinkThatIsNamedByItsTextKeepsItsAddress() {
    assertThat(frame("[犬]\n\n[犬]: u", Syntax.MARKDOWN)).isEqualTo("[X][犬]\n\n[犬]: u");
  }

  @Test
  void keepsTheStructureOfHtmlAndWhatItDeclaresTrue() {
    String template =
        """
        <!DOCTYPE html><html lang=%s><meta charset="%s"><title>X</title><style>p{content:"犬"}</style>
        <script>a="犬"</script><!-- 犬 --><H1 class='a'>X</H1><p>X<br>X<p translate=no>犬</p>
        <pre>犬</pre><ul><li><img alt="X" src="犬"> X<li><code>犬</code></ul><table><tr><td>X<td><a href=u>X</a>
        """;
    assertThat(frame(template.formatted("ja", "Shift_JIS").replace("X", "犬だ"), Syntax.HTML))
        .isEqualTo(template.formatted("en", "utf-8"));
    assertThat(texts("<ruby>猫<rt>ねこ</ruby>が\n  <b>寝</x>&#12427;</b>。", Syntax.HTML))
        .containsExactly("猫が寝る。");
  }

  @Test
  void refusesWhatIsOverALimit() {
    Map<String, Syntax> deep =
        Map.of(
            "<div>".repeat(5_000) + "犬", Syntax.HTML,
            "> ".repeat(5_000) + "犬", Syntax.MARKDOWN,
            "*a ".repeat(5_000) + "犬" + " a*".repeat(5_000), Syntax.MARKDOWN);
    deep.forEach(
        (text, syntax) ->
            assertThatThrownBy(() -> of(text, syntax))
                .hasMessageEndingWith("500 levels of nesting"));
    String table = "|a".repeat(2_000) + "\n" + "|-".repeat(2_000) + "\n" + "犬\n".repeat(600);
    assertThatThrownBy(() -> of(table, Syntax.MARKDOWN)).isInstanceOf(OverLimitException.class);
    assertThatThrownBy(() -> of("<br>".repeat(200_001), Syntax.HTML)).hasMessageEndingWith("tags");
    assertThatThrownBy(() -> of("*a".repeat(400_001), Syntax.MARKDOWN))
        .hasMessageEndingWith("signs");
  }

  @Test
  void survivesBracketsNestedAMillionDeep() {
    String text = "「（".repeat(500_000) + "犬。" + "」".repeat(500_000);
    assertThat(texts(text, Syntax.TEXT)).containsExactly(text);
  }

  @ParameterizedTest
  @EnumSource
  void losesNoCharacterOrTagOfRandomDocuments(Syntax syntax) {
    String[] pieces =
        ("犬,とって,。,．,！,.,?,「,」,(,),\",\n,\n\n,\r, ,　,\t,A,ab,1,𠮷,ｶ,ﾞ,\u200B,{x},http://a/,**,*,[,](u),![,`,"
                + "\\,|,|-|,> ,- ,#,&amp;,&,<,<b>,</b>,<i>,</i>,<a x>,</a>,<p>,</p>,<table>,<td>,<img>,<code>,<a title=犬>,<img alt=\"犬。猫\">,](u \"犬\"),、,<rt>,<!--,-->")
            .split(",");
    var random = new Random(20);
    for (int round = 0; round < 8_000; round++) {
      String text =
          random
              .ints(random.nextInt(20), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      Layout layout = of(text, syntax);
      var joined = new StringBuilder(layout.gaps().get(0).text());
      for (int i = 0; i < layout.sentences().size(); i++) {
        Segment sentence = layout.sentences().get(i);
        if (i + 1 < layout.gaps().size()) {
          joined.append(sentence.source()).append(layout.gaps().get(i + 1).text());
        }
        var link =
            new Segment.Link(
                random.nextInt(4), 4 + random.nextInt(4), random.nextInt(4), random.nextInt(9));
        String filled = sentence.fill(sentence.text(), List.of(link));
        assertThat(sentence.lostIn(sentence.text())).as(text).isEmpty();
        sentence.tags().forEach(tag -> assertThat(filled).as(text).contains(tag.markup()));
        sentence.slots().stream()
            .filter(slot -> !slot.name().equals(slot.value()))
            .forEach(slot -> assertThat(filled).as(text).contains(slot.value()));
      }
      List<String> insets = layout.insets().stream().map(Inset::source).toList();
      assertThat(Inset.resolve(joined.toString(), insets)).isEqualTo(text);
    }
  }
}
