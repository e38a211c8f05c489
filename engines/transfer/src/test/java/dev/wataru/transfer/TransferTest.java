package dev.wataru.transfer;

import static dev.wataru.transfer.ToyRules.drain;
import static dev.wataru.transfer.ToyRules.renaming;
import static dev.wataru.transfer.ToyRules.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.RuleStore;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TransferTest {
  /** An MRS with the given predicates, each about the one before. */
  static String chain(List<String> predicates) {
    return IntStream.range(0, predicates.size())
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT,
                    "[ %s LBL: h1 ARG0: e%d ARG1: e%d ]",
                    predicates.get(i),
                    i + 3,
                    i + 2))
        .collect(
            Collectors.joining(" ", "[ TOP: h0 INDEX: e3 RELS: < ", " > HCONS: < h0 qeq h1 > ]"));
  }

  private static String chain(String words) {
    return chain(List.of(words.split(" ")));
  }

  /** Two translations for each of so many words. */
  private static ToyRules ambiguous(int words) {
    return new ToyRules(
        IntStream.range(0, words)
            .mapToObj(
                i -> renaming("optional", "w" + i, "a" + i) + renaming("rule", "w" + i, "b" + i))
            .toArray(String[]::new));
  }

  private static List<String> numbered(int words) {
    return IntStream.range(0, words)
        .mapToObj(i -> "w" + i)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Test
  void aRuleFeedsOnlyThoseAfterIt() {
    ToyRules rules =
        new ToyRules(
            renaming("rule", "c", "z"), renaming("rule", "a", "b"), renaming("rule", "b", "c"));
    assertThat(rules.run(chain("a")))
        .hasSize(1)
        .flatMap(Transfer.Result::firings)
        .map(each -> each.rule() + each.consumed() + each.produced() + each.sources())
        .containsExactly("a-b[a][b]{0}", "b-c[b][c]{0}");
  }

  @Test
  void resultsComeByTheNumberOfRulesPassedBy() {
    List<Transfer.Result> results = ambiguous(2).run(chain("w0 w1"));
    assertThat(words(results)).containsExactly("a0 a1", "a1 b0", "a0 b1", "b0 b1");
    assertThat(results).extracting(Transfer.Result::skips).containsExactly(0, 1, 1, 2);
  }

  @Test
  void anOptionalRuleAppliesToEverySubsetOfItsMatchesOnce() {
    assertThat(words(ambiguous(1).run(chain("w0 w0 w0"))))
        .hasSize(8)
        .containsOnly("a0 a0 a0", "a0 a0 b0", "a0 b0 b0", "b0 b0 b0");
  }

  @Test
  void equalResultsAreGivenOnce() {
    assertThat(
            words(
                new ToyRules(
                        renaming("optional", "a", "b"),
                        renaming("rule", "a", "c"),
                        renaming("rule", "c", "b"))
                    .run(chain("a"))))
        .containsExactly("b");
  }

  @Test
  void theFirstOfABillionResultsIsCheapAndTheBudgetStopsTheRest() {
    Transfer transfer =
        ambiguous(30).start(chain(numbered(30)), Budget.of(50_000, Duration.ofHours(1)));
    assertThat(transfer.next()).extracting(Transfer.Result::skips).isEqualTo(0);
    assertThatThrownBy(() -> drain(transfer)).isInstanceOf(BudgetExceededException.class);
  }

  @Test
  void anAvoidedPredicateThatNoRuleRemovesEndsTheSearch() {
    List<String> words = numbered(30);
    words.add("stuck");
    Transfer transfer = ambiguous(30).start(chain(words), Budget.of(50_000, Duration.ofHours(1)));
    assertThat(transfer.next()).isNotNull();
    transfer.avoid("stuck");
    assertThat(transfer.next()).isNull();
  }

  @Test
  void anAvoidedPredicateSparesBranchesThatMayYetRemoveIt() {
    String removal =
        "r := rule & [ CONTEXT.RELS < [ PRED \"c\" ] >, INPUT.RELS < [ PRED \"stuck\" ] > ].";
    Transfer transfer =
        new ToyRules(renaming("optional", "a", "b"), renaming("optional", "a", "c"), removal)
            .start(chain("a stuck"), Budget.unlimited());
    assertThat(transfer.next()).isNotNull();
    transfer.avoid("stuck");
    assertThat(words(drain(transfer))).containsExactly("c");
  }

  @Test
  void aRuleThatFeedsItselfIsNamed() {
    Transfer transfer =
        new ToyRules(renaming("rule", "a", "a")).start(chain("a"), Budget.unlimited());
    assertThat(transfer.next()).isNull();
    assertThat(transfer.losses()).containsExactly("the rule a-a applies without end");
  }

  @Test
  void aWordIsDroppedUnlessANewPredicateTakesItsPlace() {
    String merge =
        "m := rule & [ INPUT.RELS < [ PRED \"a\" ], [ PRED \"b\" ] >, OUTPUT.RELS < +copy+ & [ PRED \"ab\" ] > ].";
    String swallow =
        "s := rule & [ INPUT.RELS < [ PRED \"c\" ], [ PRED \"d\" ] >, OUTPUT.RELS < +copy+ > ].";
    String delete = "d := rule & [ INPUT.RELS < [ PRED \"f\" ] > ].";
    assertThat(
            new ToyRules(merge, swallow, renaming("rule", "e", "f"), delete)
                .run(chain("a b c d e"))
                .get(0)
                .dropped())
        .containsExactly(3, 4);
  }

  @Test
  void theGrammarsOfACascadeShareAStoreAndApplyInTurn() {
    ToyRules second =
        new ToyRules(renaming("optional", "a0", "c"), renaming("rule", "w0", "never"));
    second.name = "second";
    RuleSet one = ambiguous(1).compile();
    RuleSet two = second.compile();
    RuleStore store =
        anchor -> Stream.of(two, one).flatMap(set -> set.store().rules(anchor).stream()).toList();
    Transfer transfer =
        new Transfer(
            List.of(one.grammar(), two.grammar()),
            store,
            SimpleMrs.read(chain("w0")),
            Budget.unlimited());
    assertThat(words(drain(transfer))).containsExactly("c", "b0", "a0");
  }

  @Test
  void onlyTheAnchorsOfPredicatesThatOccurAreLookedUp() {
    RuleSet rules = ambiguous(30).compile();
    List<String> asked = new ArrayList<>();
    RuleStore store =
        anchor -> {
          asked.add(anchor);
          return rules.store().rules(anchor);
        };
    drain(
        new Transfer(
            List.of(rules.grammar()), store, SimpleMrs.read(chain("w7")), Budget.unlimited()));
    assertThat(asked).containsExactly(RuleStore.UNANCHORED, "w7", "a7", "b7");
  }

  @Test
  void randomGrammarsGiveTheSameWithAndWithoutTheIndex() {
    Random random = new Random(2008);
    List<String> names = List.of("a", "b", "c", "d", "article", "_the_q", "_a_q");
    Supplier<String> name = () -> names.get(random.nextInt(names.size()));
    int rewritten = 0;
    for (int round = 0; round < 60; round++) {
      List<String> rules = new ArrayList<>();
      for (int i = 0; i < 8; i++) {
        String context =
            random.nextBoolean() ? "" : "CONTEXT.RELS < [ PRED \"" + name.get() + "\" ] >, ";
        String input = random.nextInt(6) == 0 ? "~^[ab]$" : name.get();
        rules.add(
            "r"
                + i
                + " := "
                + (random.nextBoolean() ? "rule" : "optional")
                + " & [ "
                + context
                + "INPUT.RELS < [ PRED \""
                + input
                + "\" ] >, OUTPUT.RELS < +copy+ & [ PRED \""
                + name.get()
                + "\" ] > ].");
      }
      RuleSet set = new ToyRules(rules.toArray(String[]::new)).compile();
      Mrs input = SimpleMrs.read(chain(Stream.generate(name).limit(3).toList()));
      List<Transfer.Result> indexed =
          drain(new Transfer(List.of(set.grammar()), set.store(), input, Budget.unlimited()));
      assertThat(indexed)
          .isEqualTo(
              drain(
                  new Transfer(List.of(set.grammar()), unindexed(set), input, Budget.unlimited())));
      rewritten += indexed.stream().anyMatch(result -> result.firings().size() > 1) ? 1 : 0;
    }
    assertThat(rewritten).isGreaterThan(15);
  }

  /** A store that offers every rule to every input. */
  static RuleStore unindexed(RuleSet set) {
    List<byte[]> all = new ArrayList<>();
    set.forEach((anchor, rule) -> all.add(rule));
    return anchor -> anchor.equals(RuleStore.UNANCHORED) ? all : List.of();
  }
}
