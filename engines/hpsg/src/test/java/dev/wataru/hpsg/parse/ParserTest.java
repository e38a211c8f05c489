package dev.wataru.hpsg.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.Sources;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.semantics.Mrs;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParserTest {
  private final Grammar grammar = Sources.compounds().grammar();
  private final Parser parser = new Parser(grammar);

  private static List<String> shapes(List<Reading> readings) {
    return readings.stream().map(reading -> Udf.write(reading.derivation())).toList();
  }

  @Test
  void packingLosesAndRepeatsNoReading() {
    List<Reading> readings = parser.parse("dog ".repeat(8), Budget.unlimited()).take(1000);
    assertThat(shapes(readings)).hasSize(429).doesNotHaveDuplicates();
  }

  @Test
  void theBestOfBillionsOfReadingsCostsLittle() {
    Budget budget = Budget.of(100_000, Duration.ofMinutes(5));
    assertThat(parser.parse("dog ".repeat(25), budget).take(5)).hasSize(5);
  }

  @Test
  void spellingRulesAndMultiwordEntriesKeepTheirCharacters() {
    Mrs mrs = parser.parse("Cities ice creams", Budget.unlimited()).next().mrs();
    assertThat(mrs.rels())
        .extracting(ep -> ep.predicate() + ep.span().from() + ":" + ep.span().to())
        .containsExactly("_city_n0:6", "_ice_n7:17", "of0:17");
  }

  @Test
  void readingsComeInTheOrderOfAModelWithGrandparents() {
    RankingModel model =
        RankingModel.read(
            "m",
            """
            :begin :model 1.
            *feature-grandparenting* := 2.
            :begin :features 4.
            (0) [1 (0) compound compound singular] 1.0 {1 1 1 1} [0 1]
            (1) [1 (1) ^ compound singular compound] 2.5 {1 1 1 1} [0 1]
            (2) [1 (2) ^ compound compound singular plural] 0.3 {1 1 1 1} [0 1]
            (3) [1 (2) compound compound compound singular singular] -0.7 {1 1 1 1} [0 1]
            :end :features.
            :end :model.
            """);
    List<Reading> readings =
        new Parser(grammar, Models.of(model))
            .parse("dog dogs city dog city dogs", Budget.unlimited())
            .take(99);
    assertThat(readings).hasSize(42);
    List<Long> given = readings.stream().map(r -> Math.round(10 * r.score())).toList();
    assertThat(given).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(new HashSet<>(given)).hasSizeGreaterThan(5);
    assertThat(
            readings.stream()
                .map(r -> Math.round(10 * score(model, r.derivation(), model.rootSymbol()))))
        .containsExactlyElementsOf(given);
  }

  private static double score(RankingModel model, Derivation tree, int... ancestors) {
    int mother = model.symbol(tree.name());
    int[] daughters = tree.daughters().stream().mapToInt(d -> model.symbol(d.name())).toArray();
    return model.score(ancestors, mother, daughters)
        + tree.daughters().stream().mapToDouble(d -> score(model, d, mother, ancestors[0])).sum();
  }

  @Test
  void aDerivationIsFoundOnlyIfItIsInTheForest() {
    Readings readings = parser.parse("dog city dog", Budget.unlimited());
    Derivation last = readings.take(2).get(1).derivation();
    assertThat(shapes(readings.find(last))).containsExactly(Udf.write(last));
    assertThat(parser.parse("dog dog dog", Budget.unlimited()).find(last)).isEmpty();
  }

  @Test
  void unknownWordsAreNamed() {
    Readings readings = parser.parse("dog zorb ice", Budget.unlimited());
    assertThat(readings.next()).isNull();
    assertThat(readings.unknownWords()).containsExactly("zorb", "ice");
    assertThat(parser.parse("", Budget.unlimited()).next()).isNull();
  }

  @Test
  void limitsEndTheWork() {
    assertThatThrownBy(() -> parser.parse("dog ".repeat(60), Budget.of(500, Duration.ofHours(1))))
        .isInstanceOf(BudgetExceededException.class);
    assertThatThrownBy(() -> parser.parse("dog ".repeat(501), Budget.unlimited()))
        .hasMessage("the sentence has more than 500 tokens");
  }

  @Test
  void threadsThatShareAParserGetTheSameReadingsForTheSameWork() {
    Set<List<Object>> outcomes =
        IntStream.range(0, 64)
            .parallel()
            .mapToObj(
                round -> {
                  Budget budget = Budget.unlimited();
                  List<Reading> readings = parser.parse("dogs city dog cities dog", budget).take(9);
                  return List.<Object>of(readings, budget.spent());
                })
            .collect(Collectors.toSet());
    assertThat(outcomes).hasSize(1);
  }
}
