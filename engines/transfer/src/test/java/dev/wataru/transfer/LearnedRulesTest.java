package dev.wataru.transfer;

import static dev.wataru.transfer.ToyRules.renaming;
import static dev.wataru.transfer.ToyRules.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Budget;
import dev.wataru.semantics.codec.SimpleMrs;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LearnedRulesTest {
  private static final String DOG = "[ TOP: h0 RELS: < [ inu LBL: h1 ARG0: x2 ] > ]";
  private static final String BIG_DOG =
      "[ TOP: h0 RELS: < [ inu LBL: h1 ARG0: x2 ] [ ookii LBL: h3 ARG0: e4 ARG1: x2 ] > ]";

  private final RuleSet written =
      new ToyRules(renaming("rule", "inu", "canine"), renaming("rule", "ookii", "large")).compile();

  private static LearnedRule word(String from, String to, double probability) {
    String definition =
        "rule & [ INPUT.RELS < [ PRED \"%s\" ] >, OUTPUT.RELS < +copy+ & [ PRED \"%s\" ] > ]"
            .formatted(from, to);
    return rule(from + "-" + to, definition, probability);
  }

  private static LearnedRule rule(String name, String definition, double probability) {
    return new LearnedRule(name, definition, Math.log(probability), "lpa", 3, 5, List.of("7", "9"));
  }

  private Transfer start(String mrs, double pass, LearnedRule... learned) {
    RuleSet rules = written.with(Map.of("inu-canine", List.of(learned)), Math.log(pass));
    return new Transfer(
        List.of(rules.grammar()), rules.store(), SimpleMrs.read(mrs), Budget.unlimited());
  }

  @Test
  void resultsComeInTheOrderOfTheirProbability() {
    Transfer transfer =
        start(
            BIG_DOG,
            0.001,
            word("inu", "dog", 0.6),
            word("inu", "hound", 0.4),
            word("ookii", "big", 0.9),
            word("ookii", "huge", 0.1));
    assertThat(words(ToyRules.drain(transfer)))
        .startsWith("big dog", "big hound", "dog huge", "hound huge", "big canine")
        .hasSize(9);
  }

  @Test
  void writtenRulesComeBeforeLearnedOnesThatAreLessLikelyThanPassing() {
    Transfer transfer = start(DOG, 0.3, word("inu", "dog", 0.6), word("inu", "spy", 0.1));
    assertThat(words(ToyRules.drain(transfer))).containsExactly("dog", "canine", "spy");
    assertThat(words(ToyRules.drain(start(DOG, 0.3, word("inu", "spy", 0.1)))))
        .containsExactly("canine", "spy");
  }

  @Test
  void theBeamHoldsBackCostlyResults() {
    Transfer transfer = start(DOG, 0.001, word("inu", "dog", 0.6), word("inu", "hound", 0.3));
    assertThat(transfer.next(1).cost()).isZero();
    assertThat(transfer.next(1).cost()).isBetween(0.69, 0.70);
    assertThat(transfer.next(1)).isNull();
    assertThat(words(transfer.next().mrs())).isEqualTo("canine");
  }

  @Test
  void firingsTellWhereTheRuleCameFrom() {
    Firing firing = start(DOG, 0.1, word("inu", "dog", 0.6)).next().firings().get(0);
    assertThat(firing.rule()).isEqualTo("learned/inu-dog");
    assertThat(firing.evidence().describe())
        .isEqualTo("lpa, p 0.60, seen 3 of 5 times, as in 7, 9");
  }

  @Test
  void ruleThatCutsTheMeaningInTwoIsNotTaken() {
    String loose =
        "rule & [ INPUT.RELS < [ PRED \"inu\" ] >, OUTPUT.RELS < [ PRED \"dog\", LBL h, ARG0 x ] > ]";
    assertThat(words(ToyRules.drain(start(BIG_DOG, 0.1, rule("loose", loose, 1)))))
        .containsExactly("canine large");
  }

  @Test
  void predicatesAreNormalisedAsInWrittenRules() {
    assertThat(words(start(DOG, 0.1, word("INU_rel", "Dog_rel", 1)).next().mrs())).isEqualTo("dog");
  }

  @Test
  void faultsNameTheRuleOrThePlace() {
    assertThatThrownBy(() -> start(DOG, 0.1, rule("broken", "no_such_type", 1)))
        .hasMessageContainingAll("broken", "no_such_type");
    assertThatThrownBy(() -> written.with(Map.of("nowhere", List.of()), -1))
        .hasMessageContaining("no rule or rule file nowhere");
  }

  @Test
  void grammarCanBeCutShort() {
    assertThat(written.before("ookii-large").size()).isEqualTo(1);
  }
}
