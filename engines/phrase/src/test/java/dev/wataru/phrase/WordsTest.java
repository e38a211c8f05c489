package dev.wataru.phrase;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WordsTest {
  private static final Languages JA_EN = Languages.usual("ja", "en");

  @Test
  void englishIsCutAndJoinedAgain() {
    for (String text :
        List.of(
            "Mr. Smith's dog didn't eat (much), I'm sure.",
            "He said, \"It costs $1,200.50 at 10:30.\"",
            "The boys' well-known iPhone is 5% off!")) {
      assertThat(JA_EN.write(Writing.SPACES.split(text)).text()).isEqualTo(text);
    }
  }

  @Test
  void segmentedJapaneseGivesTheSameWords() {
    assertThat(Writing.IPADIC.split("私 は 三 百 円 の Ｔ シャツ を 買っ た 。"))
        .isEqualTo(Writing.IPADIC.split("私は300円のTシャツを買った。"));
  }

  private static int lost(String source, String target) {
    Sentence sentence = Sentence.of(source, JA_EN, null);
    return sentence.negation().lost(sentence.words(), Writing.SPACES.split(target));
  }

  @Test
  void aNegationMustBeSaidButNotThatOfAnIdiom() {
    assertThat(lost("彼は来なかった。", "He came.")).isOne();
    assertThat(lost("お金がありません。", "I have money.")).isOne();
    assertThat(lost("彼は来なかった。", "He never came.")).isZero();
    assertThat(lost("行かなければならない。", "I must go.")).isZero();
    assertThat(lost("雨かもしれません。", "It may rain.")).isZero();
    assertThat(lost("行くんです。", "I am going.")).isZero();
  }

  @Test
  void listedWordsAreInflected() {
    assertThat(English.verb(List.of("sign", "in"), English.Form.PAST))
        .containsExactly("signed", "in");
    assertThat(English.verb(List.of("write"), English.Form.PARTICIPLE)).containsExactly("written");
    assertThat(English.verb(List.of("commit"), English.Form.GERUND)).containsExactly("committing");
    assertThat(English.plural(List.of("policy", "of", "use")))
        .containsExactly("policies", "of", "use");
  }
}
