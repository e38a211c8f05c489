package dev.wataru.hpsg.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.Sources;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.semantics.Mrs;
import dev.wataru.statistics.NgramModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FluencyTest {
  private final Grammar grammar = Sources.compounds().grammar();

  @TempDir Path folder;

  private List<Realization> say(String sentence, NgramModel ngrams) {
    Mrs mrs = new Parser(grammar).parse(sentence, Budget.unlimited()).next().mrs();
    return new Generator(grammar, Models.of(grammar).withNgrams(ngrams))
        .generate(mrs, Fidelity.LINKS, Budget.unlimited())
        .take(99);
  }

  private NgramModel model(String name, String text) throws IOException {
    return Fluency.train(
        List.of(Files.writeString(folder.resolve(name), text)), "ja", "en", warning -> {});
  }

  @Test
  void theRealizationThatATextFavoursComesFirst() throws IOException {
    assertThat(say("dog city dog", model("a.txt", "Dogs city dogs\ndog cities\n")).get(0).text())
        .isEqualTo("Dogs city dogs");
    assertThat(
            say("dog city dog", model("b.tsv", "1\t犬\tdog cities dog\n2\t犬\tdogs\n")).get(0).text())
        .isEqualTo("Dog cities dog");
  }

  @Test
  void theScoresOfPartsAddUpToThatOfTheSentence() throws IOException {
    NgramModel model =
        model("a.txt", "dogs city dogs ice cream\ndog cities dog city\ncity dogs ice creams dog\n");
    List<Realization> all = say("dog city dog ice cream dog", model);
    assertThat(all).hasSizeGreaterThanOrEqualTo(32);
    for (Realization each : all) {
      List<String> words = Fluency.tokens(each.text());
      assertThat(each.score())
          .isCloseTo(
              Fluency.WEIGHT * (model.sentence(words) + Fluency.BONUS * words.size()),
              within(1e-4));
    }
  }

  @Test
  void wordsAreTheSameHoweverTheyAreSpaced() {
    assertThat(Fluency.tokens("Tom’s 2nd dog, 犬だ."))
        .isEqualTo(Fluency.tokens("tom 's 2nd dog , 犬 だ ."))
        .containsExactly("tom", "'s", "2nd", "dog", ",", "犬", "だ", ".");
  }
}
