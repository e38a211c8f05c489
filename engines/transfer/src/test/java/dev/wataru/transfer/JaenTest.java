package dev.wataru.transfer;

import static dev.wataru.transfer.ToyRules.drain;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.api.Budget;
import dev.wataru.api.RuleStore;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.testing.TestData;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** JaEn's core rules on the gold MRSs of Jacy's own test suite. */
class JaenTest {
  @Test
  void theIndexChangesNoResult() {
    RuleSet rules =
        RuleSet.compile(
            new RuleSource(
                TestData.require("grammars/jaen/jaen/ace/config-core.tdl"), Dialect.LOGON),
            new DiskSource());
    assertThat(rules.size()).isEqualTo(9824);
    RuleStore indexed = rules.store();
    RuleStore unindexed = TransferTest.unindexed(rules);
    int translated = 0;
    for (Treebank.Item item :
        Treebank.read(TestData.require("treebanks/jacy/mrs"), Map.of()).subList(0, 25)) {
      Mrs input = SimpleMrs.read(item.mrs());
      List<Transfer.Result> results =
          drain(new Transfer(List.of(rules.grammar()), indexed, input, Budget.unlimited()));
      assertThat(results)
          .isEqualTo(
              drain(new Transfer(List.of(rules.grammar()), unindexed, input, Budget.unlimited())));
      translated +=
          results.stream().anyMatch(result -> !ToyRules.words(result.mrs()).contains("ja:"))
              ? 1
              : 0;
    }
    assertThat(translated).isPositive();
  }
}
