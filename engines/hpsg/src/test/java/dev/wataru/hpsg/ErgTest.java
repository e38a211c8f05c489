package dev.wataru.hpsg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.generate.Realizations;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.testing.TestData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What only a large grammar exercises: token mapping, idioms, triggers, a SEM-I, generics. */
class ErgTest {
  private static Grammar grammar;
  private static Parser parser;
  private static Generator generator;

  @BeforeAll
  static void load() {
    grammar = Grammar.load(TestData.require("grammars/erg/ace/config.tdl"), List.of());
    parser = new Parser(grammar);
    generator = new Generator(grammar);
  }

  private static List<String> say(Mrs mrs, Fidelity fidelity) {
    return generator.generate(mrs, fidelity, Budget.unlimited()).take(500).stream()
        .map(Realization::text)
        .toList();
  }

  private static Mrs sleeps(String noun, String quantifier, String properties) {
    return SimpleMrs.read(
        """
        [ TOP: h0 INDEX: e2 [ e SF: prop TENSE: past MOOD: indicative PROG: - PERF: - ]
          RELS: < [ %s LBL: h4 ARG0: x3 [ x %s ] RSTR: h5 BODY: h6 ] [ %s LBL: h7 ARG0: x3 ]
                  [ _sleep_v_1 LBL: h1 ARG0: e2 ARG1: x3 ] >
          HCONS: < h0 qeq h1 h5 qeq h7 > ]
        """
            .formatted(quantifier, properties, noun));
  }

  @Test
  void goldDerivationsAreFoundWithTheirMrs() {
    List<Treebank.Item> items = Treebank.read(TestData.require("treebanks/erg/mrs"), Map.of());
    assertThat(items).hasSize(107);
    for (Treebank.Item item : items) {
      List<Reading> found =
          parser.parse(item.sentence(), Budget.unlimited()).find(item.derivation());
      assertThat(found.stream().map(reading -> Isomorphism.key(reading.mrs())))
          .as(item.sentence())
          .contains(Isomorphism.key(SimpleMrs.read(item.mrs())));
    }
  }

  @Test
  void sentencesWithEmptyWordsAndUnknownOnesComeBack() {
    for (String sentence :
        List.of("Did it rain?", "The dog was given a bone by Zorblax.", "The zorblaxes slept.")) {
      assertThat(parser.parse(sentence, Budget.unlimited()).take(10))
          .as(sentence)
          .anyMatch(reading -> say(reading.mrs(), Fidelity.LINKS).contains(sentence));
    }
  }

  @Test
  void whatAParserRemembersChangesNeitherReadingsNorSpansNorWork() {
    Parser used = new Parser(grammar);
    for (String sentence :
        List.of(
            "Dogs gave Zorblax 12 zorbs.",
            "Zorblax gave up 7 dogs, as well as zorbs.",
            "12 zorbs gave dogs Zorblax.")) {
      assertThat(outcome(used, sentence))
          .hasSizeGreaterThan(1)
          .isEqualTo(outcome(new Parser(grammar), sentence));
    }
  }

  private static List<String> outcome(Parser parser, String sentence) {
    Budget budget = Budget.unlimited();
    List<String> outcome = new ArrayList<>();
    parser
        .parse(sentence, budget)
        .take(20)
        .forEach(each -> outcome.add(SimpleMrs.write(each.mrs()) + each.derivation()));
    outcome.add(budget.spent() + " units");
    return outcome;
  }

  @Test
  void anIdiomaticWordNeedsItsIdiom() {
    assertThat(parser.parse("Don't give yourself airs.", Budget.unlimited()).take(100))
        .anyMatch(ErgTest::hasAirs);
    assertThat(parser.parse("Don't sell yourself airs.", Budget.unlimited()).take(100))
        .noneMatch(ErgTest::hasAirs);
  }

  private static boolean hasAirs(Reading reading) {
    return reading.mrs().rels().stream().anyMatch(ep -> ep.predicate().equals("_airs_n_i"));
  }

  @Test
  void aWordThatTheLexiconLacksIsInflected() {
    assertThat(generator.knows("_zorb_n_unknown")).isTrue();
    assertThat(say(sleeps("_zorb_n_unknown", "_the_q", "NUM: pl"), Fidelity.SUBSUMPTION))
        .contains("The zorbs slept.")
        .doesNotContain("The zorb slept.");
  }

  @Test
  void onlyTheSubsumptionTestNeedsEveryPropertyExpressed() {
    Mrs you = sleeps("pron", "pronoun_q", "PERS: 2 NUM: pl GEND: f PT: std");
    assertThat(say(you, Fidelity.SUBSUMPTION)).isEmpty();
    assertThat(say(you, Fidelity.LINKS)).contains("You slept.");
  }

  @Test
  void aPredicateThatNothingExpressesIsNamed() {
    Realizations none =
        generator.generate(sleeps("_zorb_n_1", "_the_q", ""), Fidelity.ANY, Budget.unlimited());
    assertThat(generator.knows("_zorb_n_1")).isFalse();
    assertThat(none.next()).isNull();
    assertThat(none.obstacle()).isEqualTo("no entry or rule fits _zorb_n_1");
  }
}
