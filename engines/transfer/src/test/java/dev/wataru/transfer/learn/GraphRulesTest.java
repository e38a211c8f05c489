package dev.wataru.transfer.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wataru.api.Settings;
import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.graph.Graph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GraphRulesTest {
  private static final List<String> NOUNS = List.of("key", "hat", "bag", "pen", "cup", "map");

  private final Map<String, List<String>> values =
      new HashMap<>(Map.of("transfer.untranslated-prefix", List.of("ja:")));
  private final List<Example> examples = new ArrayList<>();

  private LearnSettings settings() {
    return new LearnSettings(
        new Settings(values),
        key -> values.getOrDefault(key, List.of())::contains,
        predicate -> !predicate.endsWith("_p"));
  }

  /**
   * Adds a pair for each noun, which stands for {@code N}. A sentence is its predications, each as
   * its predicate, label and variables; a link is {@code source=target}, by lemma.
   */
  private void add(String source, String target, String links) {
    for (String noun : NOUNS) {
      Graph from = graph(source.replace("N", noun), "ja:");
      Graph to = graph(target.replace("N", noun), "");
      long[] linked = new long[from.size()];
      for (String link : links.replace("N", noun).split(" ")) {
        String[] ends = link.split("=");
        linked[Long.numberOfTrailingZeros(having(from, ends[0]))] |= having(to, ends[1]);
      }
      Example.Half half = Example.Half.of(from, settings().source);
      long open = half.words() & from.where(node -> !node.predicate().endsWith("_p"));
      examples.add(
          new Example(
              0,
              "id" + examples.size(),
              half,
              Example.Half.of(to, settings().target),
              open,
              linked));
    }
  }

  private static long having(Graph graph, String lemma) {
    return graph.where(node -> node.predicate().contains("_" + lemma + "_"));
  }

  private static Graph graph(String text, String prefix) {
    List<Ep> rels = new ArrayList<>();
    for (String rel : text.split(", ")) {
      String[] parts = rel.split(" ");
      Map<String, String> args = new LinkedHashMap<>();
      for (int i = 2; i < parts.length; i++) {
        args.put(i == 3 && parts[0].endsWith("_q") ? "RSTR" : "ARG" + (i - 2), parts[i]);
      }
      rels.add(new Ep(prefix + parts[0], parts[1], args, null, null));
    }
    return Graph.of(new Mrs("h1", "e1", rels, List.of(), List.of(), Map.of()).as(Dmrs.class));
  }

  private Map<String, Proposal> rules(List<SubgraphPair> pairs) {
    return new GraphRules(examples, settings())
        .of(pairs, LearnSettings.Method.LPA).stream()
            .collect(Collectors.toMap(rule -> rule.source() + ">" + rule.target(), rule -> rule));
  }

  private Map<String, Proposal> byLinks() {
    return rules(new Lpa(examples, 3).byLinks());
  }

  @Test
  void linksShowThatASubjectBecomesAnObject() {
    add(
        "_mitsukaru_v h1 e1 x2, _N_n h2 x2",
        "_find_v h1 e1 i9 x2, _N_n h2 x2",
        "mitsukaru=find N=N");
    Proposal rule = byLinks().get("[_mitsukaru_v]>[_find_v]");
    assertThat(rule.definition())
        .isEqualTo(
            "monotonic_mtr & [ INPUT.RELS < [ PRED \"ja:_mitsukaru_v_rel\", LBL #h0, ARG0 #s0 & e, ARG1 #s0arg1 ] >,"
                + " OUTPUT.RELS < [ PRED \"_find_v_rel\", LBL #h0, ARG0 #s0, ARG2 #s0arg1, ARG1 i ] > ]");
    assertThat(rule.count()).isEqualTo(NOUNS.size());
    assertThat(rule.examples()).containsExactly("id0", "id1", "id2");
    values.put("learn.binding", List.of("position"));
    assertThat(byLinks().get("[_mitsukaru_v]>[_find_v]").definition())
        .endsWith("ARG0 #s0, ARG1 #s0arg1 ] > ]");
  }

  @Test
  void anObjectMovesToAPrepositionThatNothingIsLinkedWith() {
    add(
        "_matsu_v h1 e1 i9 x2, _N_n h2 x2",
        "_wait_v h1 e1, _for_p h1 e3 e1 x2, _N_n h2 x2",
        "matsu=wait N=N");
    assertThat(byLinks().get("[_matsu_v]>[_for_p, _wait_v]").definition())
        .endsWith("[ PRED \"_for_p_rel\", LBL #h0, ARG0 e, ARG1 #s0, ARG2 #s0arg2 ] > ]");
  }

  @Test
  void aNounThatOnlyOneSideHasTakesItsQuantifierAlong() {
    add(
        "_sanpo_v h1 e1 x2, _N_n h2 x2",
        "_take_v h1 e1 x2 x3, _walk_n h3 x3, _a_q h4 x3 h3, _N_n h2 x2",
        "sanpo=take sanpo=walk N=N");
    add(
        "_tsuku_v h1 e1 x2 x3, _uso_n h3 x3, udef_q h4 x3 h3, _N_n h2 x2",
        "_lie_v h1 e1 x2, _N_n h2 x2",
        "tsuku=lie uso=lie N=N");
    assertThat(byLinks().get("[_sanpo_v]>[_take_v, _walk_n]").definition())
        .contains(
            "OUTPUT.HCONS < qeq & [ HARG #r1, LARG #l1 ] >",
            "[ PRED \"_a_q_rel\", ARG0 #t1, RSTR #r1 & h ]");
    assertThat(byLinks().get("[_tsuku_v, _uso_n]>[_lie_v]").definition())
        .contains("[ PRED \"ja:udef_q_rel\", ARG0 #s1, RSTR #q1 ]", "FILTER.RELS < [ ARG1 #s1 ] >");
    values.put("learn.determiner", List.of("DET"));
    assertThat(byLinks().get("[_sanpo_v]>[_take_v, _walk_n]").definition())
        .contains("ARG0 #t1 & x & [ DET \"_a_q_rel\" ]")
        .doesNotContain("qeq");
  }

  @Test
  void noRuleDropsAWordThatTheReferencesMerelyLeaveOut() {
    add(
        "_chiisai_a h2 e3 x2, _inu_n h2 x2, _N_v h1 e1 x2",
        "_dog_n h2 x2, _N_v h1 e1 x2",
        "inu=dog N=N");
    assertThat(byLinks())
        .containsKey("[_inu_n]>[_dog_n]")
        .doesNotContainKey("[_chiisai_a, _inu_n]>[_dog_n]");
  }

  @Test
  void configurationsChooseByOrderAndShape() {
    add(
        "_takai_a h2 e3 x2, _yama_n h2 x2, _N_v h1 e1 x2",
        "_high_a h2 e3 x2, _peak_n h2 x2, _N_v h1 e1 x2",
        "takai=high yama=peak N=N");
    add(
        "_dakusui_n h2 x2, _N_v h1 e1 x2",
        "_murky_a h2 e3 x2, _water_n h2 x2, _N_v h1 e1 x2",
        "dakusui=murky dakusui=water N=N");
    String single = "[_yama_n]>[_peak_n]";
    String growing = "[_dakusui_n]>[_murky_a, _water_n]";
    String isomorphic = "[_takai_a, _yama_n]>[_high_a, _peak_n]";
    Map.of(
            "S1", List.of(single),
            "S2", List.of(single, growing),
            "M2", List.of(isomorphic),
            "P2", List.of(single, growing, isomorphic),
            "O2", List.of(single, isomorphic))
        .forEach(
            (name, expected) -> {
              values.put("learn.configuration", List.of(name));
              assertThat(Stream.of(single, growing, isomorphic).filter(byLinks()::containsKey))
                  .as(name)
                  .isEqualTo(expected);
            });
  }

  @Test
  void coOccurrenceAloneFindsEachWordsTranslation() {
    for (String verb : List.of("run", "sit", "fly", "eat")) {
      add(
          "_%s_v h1 e1 x2, _N_n h2 x2".formatted(verb),
          "_%s_v h1 e1 x2, _N_n h2 x2".formatted(verb),
          "N=N");
    }
    Map<String, Proposal> rules = rules(new Sga(examples).pairs());
    assertThat(rules)
        .containsKeys("[_key_n]>[_key_n]", "[_run_v]>[_run_v]")
        .doesNotContainKey("[_key_n]>[_hat_n]");
    assertThat(Sga.phiSquared(5, 5, 5, 10_000)).isEqualTo(1);
    assertThat(Sga.phiSquared(1, 2, 2, 10_000)).isCloseTo(0.25, within(0.001));
  }

  @Test
  void phrasesOfATableAreProjectedWhereTheyAreConnected() {
    add(
        "_dakusui_n h2 x2, _N_v h1 e1 x2",
        "_murky_a h2 e3 x2, _water_n h2 x2, _N_v h1 e1 x2, _fast_a h1 e4 e1",
        "N=N");
    List<PhrasePair> table =
        Stream.of("_murky_a", "_fast_a")
            .map(
                word ->
                    new PhrasePair(
                        List.of("ja:_dakusui_n"), List.of(word, "_water_n"), 9, 0.5, 0, List.of()))
            .toList();
    assertThat(rules(new Lpa(examples, 2).byPhrases(table)))
        .containsOnlyKeys("[_dakusui_n]>[_murky_a, _water_n]");
  }
}
