package dev.wataru.phrase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Candidate;
import dev.wataru.api.Correctable;
import dev.wataru.api.Correction;
import dev.wataru.api.Engine;
import dev.wataru.api.PartOfSpeech;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GlossEngineTest {
  private static final String WORDS =
      "word\tother spellings\tEnglish\n猫\tねこ\tcat\n食べる\t\teat\nいる\t\texist\n勉強する\t\tstudy\n";

  @TempDir Path folder;

  private Built build(String words) throws IOException {
    Files.writeString(folder.resolve("words.tsv"), words);
    Files.writeString(folder.resolve("endings.tsv"), "ない\tnot\n");
    return new Built(
        new GlossEngineProvider(), folder, "words=words.tsv", "function-words=endings.tsv");
  }

  @Test
  void wordsKeepTheirOrderAndTheUnknownAreNamed() throws IOException {
    Built built = build(WORDS);
    Candidate answer = built.best("ねこは山田の顕微鏡を食べていなかった。");
    assertThat(answer.text()).isEqualTo("Cat Yamada 顕微鏡 eat not.");
    assertThat(answer.shortfall()).isEqualTo("translated word by word, but for 顕微鏡");
    assertThat(built.best("猫が勉強しました。").text()).isEqualTo("Cat study.");
    assertThat(built.hypotheses(built.engine, "顕微鏡ではない。")).isEmpty();
  }

  @Test
  void aTermComesBeforeTheList() throws IOException {
    Built built = build(WORDS);
    var term = new Correction.Term("猫", "feline", PartOfSpeech.NOUN, new Correction.Origin("t", 1));
    Engine engine = ((Correctable) built.engine).with(Built.corrections(List.of(term), List.of()));
    assertThat(built.realizations(engine, "猫がいる").get(0).text()).isEqualTo("Feline exist");
  }

  @Test
  void aRowWithoutATranslationIsRefused() {
    assertThatThrownBy(() -> build(WORDS + "犬\tいぬ\t\n"))
        .hasMessageContainingAll("words.tsv:6", "translation");
  }
}
