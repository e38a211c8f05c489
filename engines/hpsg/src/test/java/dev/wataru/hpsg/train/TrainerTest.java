package dev.wataru.hpsg.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.Sources;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.hpsg.parse.Tokenizer;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.SourceException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainerTest {
  private static final Grammar GRAMMAR = Sources.compounds().grammar();
  private static final Parser PLAIN = new Parser(GRAMMAR);

  @TempDir Path folder;

  private static String brackets(Derivation tree) {
    if (tree.form() != null) {
      return tree.form();
    }
    String inner =
        tree.daughters().stream().map(TrainerTest::brackets).collect(Collectors.joining(" "));
    return tree.daughters().size() == 1 ? inner : "(" + inner + ")";
  }

  private static List<String> readings(Parser parser, String sentence) {
    return parser.parse(sentence, Budget.unlimited()).take(1000).stream()
        .map(reading -> brackets(reading.derivation()))
        .toList();
  }

  private static List<Treebank.Item> treebank(String... trees) {
    List<Treebank.Item> items = new ArrayList<>();
    for (String tree : trees) {
      String sentence = tree.replaceAll("[()]", "");
      Derivation gold =
          PLAIN.parse(sentence, Budget.unlimited()).take(1000).stream()
              .map(Reading::derivation)
              .filter(each -> brackets(each).equals(tree))
              .findFirst()
              .orElseThrow();
      items.addAll(Collections.nCopies(20, new Treebank.Item("1", sentence, gold, "")));
    }
    return items;
  }

  private static Models train(String... trees) {
    return Trainer.train(GRAMMAR, Tokenizer.REPP, treebank(trees), true, note -> {});
  }

  @Test
  void unseenSentencesAreBracketedAsTheTreebankWould() {
    Parser parser =
        new Parser(
            GRAMMAR,
            train("((dog dogs) dog)", "(dog (dog dogs))", "((dog dogs) (dog dogs))").exhaustive());
    assertThat(readings(parser, "city cities city").get(0)).isEqualTo("((city cities) city)");
    assertThat(readings(parser, "city city cities").get(0)).isEqualTo("(city (city cities))");
  }

  @Test
  void theFirstAttemptKeepsToPrecedentsAndAnExhaustiveOneDoesNot() {
    Models models = train("(dog (dog dog))");
    assertThat(readings(new Parser(GRAMMAR, models), "dog city dog city"))
        .containsExactly("(dog (city (dog city)))");
    assertThat(readings(new Parser(GRAMMAR, models.exhaustive()), "dog city dog city")).hasSize(5);
  }

  @Test
  void whatPruningLosesIsFoundByAWiderAttempt() {
    Models models = train("dog", "cities");
    assertThat(readings(new Parser(GRAMMAR, models), "dog city dogs")).hasSize(2);
    Mrs mrs = PLAIN.parse("dog city", Budget.unlimited()).next().mrs();
    assertThat(
            new Generator(GRAMMAR, models)
                .generate(mrs, Fidelity.LINKS, Budget.unlimited())
                .take(9))
        .extracting(Realization::text)
        .contains("Dog city");
  }

  @Test
  void equalTreebanksGiveEqualFilesWhichReadBack() throws IOException {
    String[] trees = {
      "((dog dogs) dog)",
      "(dog (dog dogs))",
      "((dog city) (dog dogs))",
      "(city dog)",
      "(dogs (city (dog dog)))",
      "dog",
      "cities"
    };
    Models models = train(trees);
    assertThat(models.write(folder::resolve)).containsExactly(Models.RANKING, Models.PRUNING);
    for (String name : train(trees).write(name -> folder.resolve(name + ".again"))) {
      assertThat(folder.resolve(name + ".again")).hasSameBinaryContentAs(folder.resolve(name));
    }
    List<List<Double>> scores =
        Stream.of(models, Models.of(GRAMMAR).with(folder))
            .map(each -> new Parser(GRAMMAR, each).parse("dog dogs city dog", Budget.unlimited()))
            .map(forest -> forest.take(9).stream().map(Reading::score).toList())
            .toList();
    assertThat(scores.get(0))
        .doesNotHaveDuplicates()
        .hasSizeGreaterThan(1)
        .isEqualTo(scores.get(1));
  }

  @Test
  void aCacheTrainsOnceForEachTreebankAndMendsItself() throws IOException {
    ModelCache cache = new ModelCache(folder);
    List<String> notes = new ArrayList<>();
    String first =
        cache
            .train(GRAMMAR, Tokenizer.REPP, treebank("(dog (dog dog))"), notes::add)
            .ranking()
            .write();
    notes.clear();
    assertThat(
            cache
                .train(GRAMMAR, Tokenizer.REPP, treebank("(dog (dog dog))"), notes::add)
                .ranking()
                .write())
        .isEqualTo(first);
    assertThat(notes).isEmpty();
    try (Stream<Path> entries = Files.list(folder)) {
      Files.writeString(entries.findFirst().orElseThrow().resolve(Models.PRUNING), "junk");
    }
    assertThat(
            cache
                .train(GRAMMAR, Tokenizer.REPP, treebank("(dog (dog dog))"), notes::add)
                .ranking()
                .write())
        .isEqualTo(first);
    assertThat(notes.get(0)).contains("damaged", "pruning.bin");
    assertThat(
            cache
                .train(GRAMMAR, Tokenizer.REPP, treebank("((dog dog) dog)"), notes::add)
                .ranking()
                .write())
        .isNotEqualTo(first);
  }

  @Test
  void aTreebankOfAnotherGrammarIsRefused() {
    Derivation tree = Udf.read("(1 s 0 0 1 (2 cur 0 0 1 (\"dog\")))");
    assertThatThrownBy(
            () ->
                Trainer.train(
                    GRAMMAR,
                    Tokenizer.REPP,
                    List.of(new Treebank.Item("1", "dog", tree, "")),
                    true,
                    note -> {}))
        .isInstanceOf(SourceException.class)
        .hasMessageContaining("none of their 1 gold trees");
  }
}
