package dev.wataru.transfer;

import static dev.wataru.transfer.ToyRules.drain;
import static dev.wataru.transfer.ToyRules.renaming;
import static dev.wataru.transfer.ToyRules.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Budget;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.codec.SimpleMrs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RuleSetTest {
  private static final String INPUT = TransferTest.chain(List.of("a"));

  @Test
  void aBrokenRuleIsRefusedWithFileLineAndCause() {
    Map.of(
            "r := rule & [ INPUT.RELS < [ PRED \"~(\" ] > ].", "regular expression ( is broken",
            "r := rule & [ INPUT.RELS < [ PRED \"a\" ] >, OUTPUT.RELS < [ PRED missing ] > ].",
                "type missing is not defined",
            "r := rule & [ INPUT.RELS < [ ARG0 e & x ] > ].", "ARG0",
            "r := rule & [ INPUT.RELS < sg > ].", "not a predication",
            "r := rule & [ OUTPUT.RELS < [ PRED \"a\" ] > ].", "without end",
            "r := relation.", "needs the feature INPUT")
        .forEach(
            (rule, cause) ->
                assertThatThrownBy(new ToyRules("; a comment", rule)::compile)
                    .isInstanceOf(SourceException.class)
                    .hasMessageStartingWith("rules.mtr:2: in r:")
                    .hasMessageContaining(cause));
  }

  @Test
  void ruleFilesAreInsertedAndRulesLeftOutByPlace() {
    ToyRules rules = new ToyRules(renaming("rule", "a", "b"), renaming("rule", "c", "d"));
    rules.files.put("more.mtr", renaming("rule", "b", "c"));
    rules.before = Map.of("c-d", List.of(Path.of("more.mtr")));
    assertThat(words(rules.apply(INPUT))).isEqualTo("d");
    rules.disabled = List.of("c-d");
    assertThat(words(rules.apply(INPUT))).isEqualTo("c");
    rules.before = Map.of("rules.mtr", List.of(Path.of("more.mtr")));
    assertThat(words(rules.apply(INPUT))).isEqualTo("b");
    rules.disabled = List.of("c-e");
    assertThatThrownBy(rules::compile).hasMessageContaining("no rule or rule file c-e");
  }

  @Test
  void aRuleForAnUnknownWordIsLeftOutUnlessALaterOneRemovesTheWord() {
    RuleSet first =
        new ToyRules(
                renaming("optional", "a", "_old"),
                renaming("rule", "a", "_odd"),
                renaming("rule", "a", "_good"))
            .compile();
    RuleSet second = new ToyRules(renaming("rule", "_old", "_new")).compile();
    RuleSet kept =
        RuleSet.withoutUnknownWords(List.of(first, second), Set.of("_good", "_new")::contains)
            .get(0);
    assertThat(
            words(
                drain(
                    new Transfer(
                        List.of(kept.grammar()),
                        kept.store(),
                        SimpleMrs.read(INPUT),
                        Budget.unlimited()))))
        .containsExactly("_old", "_good");
  }

  @Test
  void aStoredRuleOfAnotherVersionIsRefused() {
    RuleSet rules = new ToyRules(renaming("rule", "a", "b")).compile();
    byte[] rule = rules.store().rules("a").get(0);
    rule[0]++;
    assertThatThrownBy(() -> rules.grammar().codec.decode(rule))
        .hasMessageContaining("version 4, not 3");
    assertThatThrownBy(() -> TransferGrammar.fromBytes(new byte[8]))
        .hasMessageContaining("not version 1");
  }

  @Test
  void aDamagedRuleIsReadOrRefusedButBreaksNothing() {
    RuleSet rules =
        new ToyRules(
                "r := verb & [ INPUT.RELS < [ PRED \"a\", ARG1 #x ] >, FILTER.RELS < [ PRED \"~b\", ARG0 #x ] >, OUTPUT.RELS < [ PRED \"c\" ] > ].")
            .compile();
    byte[] rule = rules.store().rules("a").get(0);
    for (int length = 0; length < rule.length; length++) {
      byte[] cut = Arrays.copyOf(rule, length);
      assertThatThrownBy(() -> rules.grammar().codec.decode(cut))
          .isInstanceOf(SourceException.class);
    }
    Random random = new Random(11);
    int refused = 0;
    for (int round = 0; round < 2000; round++) {
      byte[] damaged = rule.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
      try {
        rules.grammar().matcher(damaged);
      } catch (SourceException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(1000);
  }
}
