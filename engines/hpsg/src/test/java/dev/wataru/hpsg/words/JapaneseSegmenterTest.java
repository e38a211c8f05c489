package dev.wataru.hpsg.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.testing.Mangler;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class JapaneseSegmenterTest {
  private static final Repp FILTER = Repp.load(Path.of("x"), List.of(), file -> ": +\n![。!]\t ");
  private static final JapaneseSegmenter SEGMENTER = new JapaneseSegmenter(FILTER);

  private static String forms(String sentence) {
    return SEGMENTER.tokenize(sentence).stream().map(Token::form).collect(Collectors.joining(" "));
  }

  @Test
  void spacesAreOptional() {
    assertThat(List.of("猫が魚を食べた。", "猫が　魚を 食べた!", "猫 が 魚 を 食べ た 。"))
        .map(JapaneseSegmenterTest::forms)
        .containsOnly("猫 が 魚 を 食べ た");
  }

  @Test
  void aWritersOwnDivisionStands() {
    assertThat(forms("彼 は 政治家 だ。")).isEqualTo("彼 は 政治家 だ");
    assertThat(forms("学 校へ行く")).startsWith("学 校");
  }

  @Test
  void wordsHaveIpadicTags() {
    assertThat(SEGMENTER.tokenize("本を読む"))
        .map(token -> token.tags().get(0).name())
        .containsExactly("名詞-一般:n-n", "助詞-格助詞-一般:n-n", "動詞-自立:五段・マ行-基本形");
  }

  @Test
  void formsAreNormalisedAndKeepTheirPlace() {
    assertThat(ReppTest.show(SEGMENTER.tokenize("😀ﾊﾞｽか\u30991,200円")))
        .isEqualTo("😀<0:1> バス<1:4> が<4:6> １２００<6:11> 円<11:12>");
  }

  @Test
  void theGrammarsOwnWordsJoinTheLattice() {
    List<Token> lattice =
        new JapaneseSegmenter(FILTER, Set.of("政治家", "学", "生")::contains).tokenize("政治家。学生");
    assertThat(lattice)
        .map(t -> t.start() + t.form() + t.end())
        .containsExactly("0政治1", "0政治家2", "1家2", "2学3", "2学生4", "3生4");
  }

  @Test
  void anyTextGivesAChainOfTokensInOrder() {
    for (String text : Mangler.variants("𠮷田さんは 3.5kg の ﾊﾟﾝを1つ、買った。", 1_000, 8)) {
      int position = 0;
      int vertex = 0;
      for (Token token : SEGMENTER.tokenize(text)) {
        assertThat(token.start()).as(text).isEqualTo(vertex++);
        assertThat(token.end()).as(text).isEqualTo(vertex);
        assertThat(token.span().from()).as(text).isBetween(position, token.span().to() - 1);
        position = token.span().from();
      }
    }
  }
}
