package dev.wataru.transfer;

import static dev.wataru.transfer.ToyRules.renaming;
import static dev.wataru.transfer.ToyRules.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.api.Budget;
import dev.wataru.semantics.Isomorphism;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RuleApplicationTest {
  private static final String DOG =
      """
      [ TOP: h0 INDEX: e2 [ e TENSE: past ] RELS: <
        [ _q LBL: h4 ARG0: x3 [ x NUM: sg ] RSTR: h5 BODY: h6 ] [ _inu_n LBL: h7 ARG0: x3 ]
        [ _hoeru_v LBL: h1 ARG0: e2 ARG1: x3 ] > HCONS: < h0 qeq h1 h5 qeq h7 > ]""";

  private static void assertGives(ToyRules rules, String expected) {
    Mrs actual = rules.apply(DOG);
    assertThat(Isomorphism.isomorphic(actual, SimpleMrs.read(expected)))
        .as(SimpleMrs.write(actual))
        .isTrue();
  }

  /** Whether a rule with these further constraints renames the verb. */
  private static boolean fires(String constraints) {
    String rule =
        "r := rule & [ INPUT.RELS < [ PRED \"_hoeru_v\" ] >, OUTPUT.RELS < +copy+ & [ PRED \"_bark_v\" ] >, "
            + constraints
            + " ].";
    return words(new ToyRules(rule).apply(DOG)).contains("_bark_v");
  }

  @Test
  void aCopyKeepsAllThatTheOutputDoesNotMention() {
    assertGives(
        new ToyRules(renaming("rule", "_hoeru_v", "_bark_v")), DOG.replace("_hoeru_v", "_bark_v"));
  }

  @Test
  void anArgumentThatTheInputLacksStaysOutOfTheOutput() {
    String rule =
        "r := verb & [ INPUT.RELS < [ PRED \"_hoeru_v\" ] >, OUTPUT.RELS < [ PRED \"_bark_v\" ] > ].";
    assertGives(new ToyRules(rule), DOG.replace("_hoeru_v", "_bark_v"));
  }

  @Test
  void anArgumentThatOnlyATypeCallsForIsLeftOut() {
    String rule =
        "r := rule & [ INPUT.RELS < [ PRED \"_hoeru_v\", LBL #h, ARG0 #e, ARG1 #x ] >, OUTPUT.RELS < [ PRED \"_hear_v\", LBL #h, ARG0 #e, ARG2 #x ] > ].";
    String passive = DOG.replace("_hoeru_v", "_hear_v").replace("ARG1", "ARG2");
    assertGives(new ToyRules(rule), passive);
    assertThat(new ToyRules().apply(passive).rels().get(2).args()).containsOnlyKeys("ARG0", "ARG2");
    assertThat(new ToyRules(rule).asAce().apply(DOG).rels().get(2).args()).containsKey("ARG1");
  }

  @Test
  void theOutputMayContradictTheInput() {
    String rule =
        "r := rule & [ INPUT.RELS < [ PRED \"_inu_n\", ARG0.NUM sg ] >, OUTPUT.RELS < +copy+ & [ ARG0 %s ] > ].";
    assertGives(new ToyRules(rule.formatted("[ NUM pl ]")), DOG.replace("sg", "pl"));
    assertGives(new ToyRules(rule.formatted("x_pl")), DOG.replace("sg", "pl"));
  }

  @Test
  void theContextMustMatchWithTheSameVariables() {
    assertThat(fires("INPUT.RELS < [ ARG1 #x ] >, CONTEXT.RELS < [ PRED \"_inu_n\", ARG0 #x ] >"))
        .isTrue();
    assertThat(fires("INPUT.RELS < [ ARG0 #x ] >, CONTEXT.RELS < [ PRED \"_inu_n\", ARG0 #x ] >"))
        .isFalse();
    assertThat(fires("CONTEXT.RELS < [ PRED \"_hoeru_v\" ] >")).isFalse();
    assertThat(
            fires(
                "INPUT [ LTOP #t, RELS < [ LBL #l ] > ], CONTEXT.HCONS < qeq & [ HARG #t, LARG #l ] >"))
        .isTrue();
  }

  @Test
  void aFilterBarsOnlyTheMatchThatItSharesVariablesWith() {
    assertThat(fires("INPUT.RELS < [ ARG1 #x ] >, FILTER.RELS < [ PRED \"_inu_n\", ARG0 #x ] >"))
        .isFalse();
    assertThat(fires("INPUT.RELS < [ ARG0 #x ] >, FILTER.RELS < [ PRED \"_inu_n\", ARG0 #x ] >"))
        .isTrue();
  }

  @Test
  void equalAndSubsumeNarrowUnification() {
    assertThat(fires("INPUT.RELS < [ ARG1 #1 & i ] >, FLAGS.EQUAL < #1 >")).isFalse();
    assertThat(fires("INPUT.RELS < [ ARG1 #1 & x ] >, FLAGS.EQUAL < #1 >")).isTrue();
    assertThat(fires("INPUT.RELS < [ ARG1 #1 & i ] >, FLAGS.SUBSUME < #1 >")).isTrue();
    assertThat(fires("INPUT.RELS < [ ARG0.TENSE #1 & tense ] >, FLAGS.EQUAL < #1 >")).isFalse();
    assertThat(fires("INPUT.RELS < [ ARG2 i ] >")).isTrue();
    assertThat(fires("INPUT.RELS < [ ARG2 #1 & i ] >, FLAGS.SUBSUME < #1 >")).isFalse();
  }

  @Test
  void subsumeRefusesAMoreGeneralValue() {
    String rule = "r := rule & [ INPUT.RELS < [ PRED \"_inu_n\", ARG0.NUM #n & sg ] >%s ].";
    String vague = DOG.replace("NUM: sg", "");
    assertThat(words(new ToyRules(rule.formatted("")).apply(vague))).doesNotContain("_inu_n");
    assertThat(words(new ToyRules(rule.formatted(", FLAGS.SUBSUME < #n >")).apply(vague)))
        .contains("_inu_n");
  }

  @Test
  void oneTagMatchesBothEndsOfAQeqUnlessThatIsTurnedOff() {
    String rule =
        "r := rule & [ CONTEXT.RELS < [ RSTR #h ] >, INPUT.RELS < [ PRED \"_inu_n\", LBL #h ] > ].";
    assertThat(words(new ToyRules(rule).apply(DOG))).doesNotContain("_inu_n");
    assertThat(words(new ToyRules(rule).setting("transfer-qeq-bridge := no.").apply(DOG)))
        .contains("_inu_n");
  }

  @Test
  void theOutputAddsVariablesAndConstraints() {
    String rule =
        """
        r := rule &
        [ INPUT [ RELS < [ PRED "_hoeru_v", LBL #l, ARG0 #e, ARG1 #x ] >, HCONS < qeq & [ HARG #t, LARG #l ] > ],
          OUTPUT [ RELS < [ PRED "_bark_v", LBL #l, ARG0 #e, ARG1 #x ], [ PRED "neg", LBL #n, ARG0 e, ARG1 #h ] >,
                   HCONS < qeq & [ HARG #t, LARG #n ], qeq & [ HARG #h, LARG #l ] >,
                   ICONS < topic & [ IARG1 #e, IARG2 #x ] > ] ].""";
    assertGives(
        new ToyRules(rule),
        DOG.replace("[ _hoeru_v", "[ neg LBL: h8 ARG0: e9 ARG1: h10 ] [ _bark_v")
            .replace("h0 qeq h1", "h0 qeq h8 h10 qeq h1")
            .replace("> ]", "> ICONS: < e2 topic x3 > ]"));
  }

  @Test
  void aRegularExpressionLendsItsGroupsToTheOutput() {
    String rule =
        "r := rule & [ INPUT.RELS < [ PRED \"~^_(.*)_n$\", LBL #l, ARG0 #x ] >, OUTPUT.RELS < [ PRED \"named\", LBL #l, ARG0 #x, CARG \"${1}\" ] > ].";
    String upper =
        "s := rule & [ INPUT.RELS < [ PRED \"named\" ] >, OUTPUT.RELS < +copy+ & [ PRED \"name\", CARG +upcase+ ] > ].";
    assertGives(
        new ToyRules(rule, upper), DOG.replace("_inu_n LBL: h7", "name LBL: h7 CARG: \"INU\""));
    assertThat(words(new ToyRules(rule).asAce().apply(DOG))).contains("_inu_n");
  }

  @Test
  void predicatesMatchInNormalFormAndByType() {
    ToyRules rules =
        new ToyRules(
            renaming("rule", "_Q_rel", "_the_q"),
            "r := rule & [ INPUT.RELS < [ PRED article_rel ] > ].");
    assertThat(words(rules.apply(DOG))).isEqualTo("_hoeru_v _inu_n");
    assertThat(words(rules.asAce().apply(DOG))).isEqualTo("_hoeru_v _inu_n _q");
  }

  @Test
  void aBlockEndsTheBranchButAceOnlyDeletes() {
    ToyRules rules =
        new ToyRules(
            "no-dogs := rule & [ INPUT.RELS < [ PRED \"_inu_n\" ] >, FLAGS.BLOCK \"a dog\" ].");
    Transfer transfer = rules.start(DOG, Budget.unlimited());
    assertThat(transfer.next()).isNull();
    assertThat(transfer.losses()).containsExactly("blocked by the rule no-dogs: a dog");
    assertThat(words(rules.asAce().apply(DOG))).isEqualTo("_hoeru_v _q");
  }

  @Test
  void anOutputThatIsSilentOnTheIndexKeepsItButNotInAce() {
    ToyRules rules = new ToyRules(renaming("bare_rule", "_inu_n", "_dog_n"));
    assertGives(rules, DOG.replace("_inu_n", "_dog_n"));
    assertThat(rules.asAce().apply(DOG).index()).startsWith("u");
  }

  @Test
  void theVpmsAndThePrefixApplyAroundTheRules() {
    ToyRules rules =
        new ToyRules(renaming("rule", "ja:_inu_n", "_dog_n"))
            .setting(
                "input-vpm := \"in.vpm\". output-vpm := \"out.vpm\". input-relation-prefix := \"ja:\".");
    rules.files.put("in.vpm", "NUM : NUM\n sg >> pl");
    rules.files.put("out.vpm", "NUM : NUMBER\n number >> some");
    assertGives(
        rules,
        DOG.replace("_inu_n", "_dog_n")
            .replace("_q", "ja:_q")
            .replace("_hoeru", "ja:_hoeru")
            .replace("NUM: sg", "NUMBER: some")
            .replace("TENSE: past", ""));
  }

  @Test
  void anInputOutsideTheGrammarsTypesIsLostWithTheReason() {
    Map.of("TENSE: past", "TENSE: future", "NUM: sg", "MOOD: sg", "ARG1: x3", "ARG7: x3")
        .forEach(
            (good, bad) -> {
              Transfer transfer = new ToyRules().start(DOG.replace(good, bad), Budget.unlimited());
              assertThat(transfer.next()).isNull();
              assertThat(transfer.losses())
                  .singleElement()
                  .asString()
                  .contains("toy does not allow", bad.substring(0, 4));
            });
  }
}
