package dev.wataru.hpsg.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.hpsg.Sources;
import dev.wataru.hpsg.fs.Expander;
import dev.wataru.hpsg.fs.Instance;
import dev.wataru.hpsg.fs.TypeSystem;
import dev.wataru.hpsg.fs.Unifier;
import dev.wataru.hpsg.fs.Workspace;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChartMapperTest {
  private static List<String> map(String rules, String... forms) {
    Sources sources =
        Sources.ofTypes(
            """
            token := *top* & [ +FORM string ].
            rule := *top* & [ +INPUT list, +CONTEXT list, +OUTPUT list, +POSITION string ].
            :begin :instance.
            %s
            :end :instance.
            """
                .formatted(rules));
    TypeSystem types = sources.types();
    Expander expander = new Expander(types, sources.config());
    List<Instance> instances =
        sources.definitions().instances().stream()
            .map(d -> new Instance(d.name(), "", d.file(), d.line(), expander.expand(d)))
            .toList();
    ChartMapper mapper = new ChartMapper(instances, types, sources.config());
    Workspace work = new Workspace(types, Budget.of(100_000, Duration.ofMinutes(5)));
    int[] form = types.path(List.of("+FORM"));
    Lattice lattice = new Lattice(forms.length);
    for (int i = 0; i < forms.length; i++) {
      Unifier unifier = work.fresh();
      int token = unifier.node(types.type("token"));
      unifier.unify(unifier.descend(token, form), work.string(forms[i]));
      lattice.add(i, i + 1, unifier.copy(token));
    }
    mapper.rewrite(lattice, work);
    int[] rank = lattice.ranks();
    return lattice.items().stream()
        .map(i -> rank[i.from] + " " + rank[i.to] + " " + work.text(i.dag.type(i.dag.get(form))))
        .sorted()
        .toList();
  }

  @Test
  void aRuleSplitsItsOwnOutputAgain() {
    String split =
        """
        split := rule & [ +INPUT < [ +FORM ^([^-]+)-(.+)$ ] >, +POSITION "O1<O2, O1@I1, O2@I1",
          +OUTPUT < [ +FORM "${uc(I1:+FORM:1)}" ], [ +FORM "${I1:+FORM:2}" ] > ].
        """;
    assertThat(map(split, "a-b-$1", "d")).containsExactly("0 1 A", "1 2 B", "2 3 $1", "3 4 d");
  }

  @Test
  void aContextStaysAndIsUsedOnce() {
    String join =
        """
        join := rule & [ +CONTEXT < [ +FORM #f ], [ +FORM #f ] >, +OUTPUT < [ +FORM "twice" ] >,
          +POSITION "C1<C2, O1@C1, O1@C2" ].
        """;
    assertThat(map(join, "a", "a", "b")).containsExactly("0 1 a", "0 2 twice", "1 2 a", "2 3 b");
  }

  @Test
  void aRuleThatChangesNothingStopsAndOneThatGrowsMeetsTheBudget() {
    assertThat(map("r := rule & [ +INPUT < #t & token >, +OUTPUT < #t > ].", "a"))
        .containsExactly("0 1 a");
    String grow =
        "r := rule & [ +INPUT < [ +FORM ^(.*)$ ] >, +OUTPUT < [ +FORM \"${I1:+FORM:1}a\" ] > ].";
    assertThatThrownBy(() -> map(grow, "a")).isInstanceOf(BudgetExceededException.class);
  }

  @Test
  void aMalformedRuleIsRefusedWithItsPlace() {
    assertThatThrownBy(() -> map("r := rule & [ +INPUT < token >, +POSITION \"I1<I2\" ]."))
        .hasMessage("types.tdl:4: in r: the rule has no item I2");
  }
}
