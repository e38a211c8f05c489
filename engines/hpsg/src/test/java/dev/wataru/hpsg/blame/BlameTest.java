package dev.wataru.hpsg.blame;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.Sources;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realizations;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BlameTest {
  private static final String TYPES =
      """
      semarg := *top* & [ INSTLOC string ]. h := semarg.
      number := *top*. singular := number. plural := number.
      x := semarg & [ NUM number ].
      relation := *top* & [ PRED string, LBL h, ARG0 x ].
      hook := *top* & [ LTOP h, INDEX x ].
      mrs := *top* & [ HOOK hook, RELS diff-list ].
      category := *top*. n := category. v := category. s := category. c := category.
      bare := category. embedding := category.
      mood := *top*. plain := mood. odd := mood.
      sign := *top* & [ STEM list, CAT category, AGR number, MOOD mood, CONT mrs, ARGS list ].
      word := sign & [ CONT [ HOOK [ LTOP #h, INDEX #x ], RELS <! [ LBL #h, ARG0 #x ] !> ] ].
      noun := word & [ CAT n, AGR #n, CONT.HOOK.INDEX.NUM #n ].
      rule := sign & [ C-CONT mrs & [ RELS <! !> ] ].
      phrase := rule & [ MOOD #m, CONT [ HOOK #hook, RELS [ LIST #a, LAST #c ] ],
        ARGS < [ CONT.RELS [ LIST #a, LAST #b ] ],
               [ MOOD #m, CONT [ HOOK #hook, RELS [ LIST #b, LAST #c ] ] ] > ].
      :begin :instance :status rule.
      subject := phrase & [ CAT s, ARGS < [ CAT n, AGR #n ], [ CAT v, AGR #n ] > ].
      embed := phrase & [ CAT s, ARGS < [ CAT embedding ], [ CAT s ] > ].
      support := phrase & [ CAT v, ARGS < [ CAT c ], [ CAT bare ] > ].
      :end :instance.
      :begin :instance :status lex-rule.
      past := %suffix (* ed) rule & [ CAT v, CONT #c, ARGS < [ CAT bare, CONT #c ] > ].
      :end :instance.
      :begin :instance :status lex-entry.
      dog := noun & [ STEM < "dog" >, AGR singular, CONT.RELS.LIST.FIRST.PRED "_dog_n" ].
      cats := noun & [ STEM < "cats" >, AGR plural, CONT.RELS.LIST.FIRST.PRED "_cat_n" ].
      ice_cream := noun & [ STEM < "ice", "cream" >, CONT.RELS.LIST.FIRST.PRED "_ice_n" ].
      barks := word & [ STEM < "barks" >, CAT v, AGR singular, CONT.RELS.LIST.FIRST.PRED "_bark_v" ].
      howl := word & [ STEM < "howl" >, CAT v, MOOD odd, CONT.RELS.LIST.FIRST.PRED "_howl_v" ].
      run := word & [ STEM < "run" >, CAT bare, CONT.RELS.LIST.FIRST.PRED "_run_v" ].
      maybe := word & [ STEM < "maybe" >, CAT embedding, CONT.RELS.LIST.FIRST.PRED "_maybe_a" ].
      can := sign & [ STEM < "can" >, CAT c, CONT.RELS <! !> ].
      :end :instance.
      :begin :instance.
      root := sign & [ CAT s, MOOD plain ].
      :end :instance.
      """;

  private static Sources sources(String restrictor) {
    return Sources.ofTypes(TYPES)
        .with(
            "config.tdl",
            """
            grammar-top := top.tdl. generation-ignore-rules := "barred.set".
            semantics-path := CONT. lex-rels-path := CONT RELS. invent-ltop := no.
            parsing-roots := root. generation-roots := root.
            parsing-packing-restrictor := STEM RELS %s. generation-packing-restrictor := STEM RELS.
            """
                .formatted(restrictor))
        .with("barred.set", "past\n");
  }

  private static final Grammar GRAMMAR = sources("").grammar();

  private static List<String> parse(Grammar grammar, String sentence, Budget budget) {
    Parser parser = new Parser(grammar);
    Readings readings = parser.parse(sentence, Budget.unlimited());
    assertThat(readings.next()).isNull();
    return new ParseBlame(grammar, parser).explain(readings, budget);
  }

  private static List<String> parse(String sentence) {
    return parse(GRAMMAR, sentence, Budget.unlimited());
  }

  private static List<String> generate(String relations) {
    Mrs mrs = SimpleMrs.read("[ RELS: < " + relations + " > ]");
    Generator generator = new Generator(GRAMMAR);
    Realizations none = generator.generate(mrs, Fidelity.SUBSUMPTION, Budget.unlimited());
    assertThat(none.next()).isNull();
    return new GenerationBlame(GRAMMAR, generator).explain(mrs, none, Budget.unlimited());
  }

  @Test
  void aClashInAnEmbeddedClauseIsNamedWithRuleDaughtersPathAndTypes() {
    assertThat(parse("maybe cats barks"))
        .startsWith(
            "near miss: the rule subject cannot join `cats' (cats) and `barks' (barks):"
                + " the second has singular at AGR where plural is wanted")
        .endsWith("no phrase spans the input; the largest phrases are [maybe] [cats] [barks]");
  }

  @Test
  void aClashIsNotBlamedIfTheSentenceWouldFailAnyway() {
    assertThat(parse("cats barks maybe maybe"))
        .singleElement()
        .asString()
        .startsWith("no phrase spans");
  }

  @Test
  void aSpentBudgetStillGivesTheLargestPhrases() {
    assertThat(parse(GRAMMAR, "dog barks dog", Budget.of(0, Duration.ofDays(1))))
        .containsExactly("no phrase spans the input; the largest phrases are [dog barks] [dog]");
  }

  @Test
  void aRootConditionIsNamed() {
    assertThat(parse("dog howl").get(0))
        .endsWith(
            "the root condition root rejects `dog howl' (subject): it has odd at MOOD where plain is wanted");
  }

  @Test
  void aClashThatPackingHidesIsFoundOnWholeStructures() {
    assertThat(parse(sources("AGR").grammar(), "cats barks", Budget.unlimited()))
        .singleElement()
        .asString()
        .startsWith("in unpacking, the rule subject cannot join");
  }

  @Test
  void anUnknownWordIsSetBesideWhatTheLexiconHas() {
    assertThat(parse("zorb cream doged"))
        .containsExactly(
            "no lexical entry covers `zorb'",
            "no lexical entry covers `cream': it only ends the multiword entry ice_cream",
            "no lexical entry covers `doged': the rule past rejects the entry dog: it has n at CAT where bare is wanted");
  }

  @Test
  void aPredicateIsUnknownOrDoesNotFitItsEntry() {
    assertThat(
            generate("[ _zorb_n LBL: h1 ARG0: x2 ] [ _dog_n LBL: h3 ARG0: x4 [ x NUM: plural ] ]"))
        .containsExactly(
            "no entry or rule has the predicate _zorb_n",
            "the entry dog cannot express _dog_n: the predication has plural at ARG0.NUM where singular is wanted");
  }

  @Test
  void aClashInGenerationIsNamed() {
    assertThat(generate("[ _cat_n LBL: h1 ARG0: x2 ] [ _bark_v LBL: h3 ARG0: x4 ]").get(0))
        .contains("the rule subject cannot join `cats' (cats) and `barks' (barks)");
  }

  @Test
  void aMissingTriggerIsNamedByItsEntry() {
    assertThat(generate("[ _dog_n LBL: h1 ARG0: x2 ] [ _run_v LBL: h3 ARG0: x4 ]"))
        .startsWith("no trigger rule brings in the entry can, which would complete a sentence");
  }

  @Test
  void aSentenceThatMeansSomethingElseIsShownWithWhatItLacks() {
    assertThat(generate("[ _dog_n LBL: h1 ARG0: x2 ] [ _bark_v LBL: h1 ARG0: x4 ]"))
        .startsWith("`Dog barks' does not express that _bark_v and _dog_n share a label");
  }
}
