package dev.wataru.hpsg.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RomajiTest {
  @Test
  void kanaAreSpelledInHepburn() {
    assertThat(List.of("しんぶん", "まっちゃ", "きって", "けんいち", "キャンディー", "ファイル", "ウィジェット", "ｶﾞｽ"))
        .map(Romaji::ofKana)
        .containsExactly(
            "shinbun", "matcha", "kitte", "ken'ichi", "kyandi", "fairu", "wijetto", "gasu");
  }

  @Test
  void namesAreReadAndCapitalised() {
    assertThat(List.of("山田太郎", "東京", "井上", "恵子", "ジョン・スミス", "ＮＨＫ", ""))
        .map(Romaji::name)
        .containsExactly("Yamada Taro", "Tokyo", "Inoue", "Keiko", "Jon Sumisu", "NHK", "");
  }

  @Test
  void aNameThatCannotBeReadStaysWhole() {
    assertThat(Romaji.name("𠮷橋")).isEqualTo("𠮷橋");
  }
}
