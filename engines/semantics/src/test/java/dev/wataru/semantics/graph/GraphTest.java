package dev.wataru.semantics.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.codec.SimpleMrs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GraphTest {
  /** "The angry farmer chased Kim's hare.", with its predications out of order. */
  private static final Graph CHASE =
      graph(
          """
          [ TOP: h0 INDEX: e2 RELS: <
            [ _hare_n_1<30:34> LBL: h9 ARG0: x8 ]
            [ _chase_v_1<17:23> LBL: h1 ARG0: e2 ARG1: x3 ARG2: x8 ]
            [ _farmer_n_1<10:16> LBL: h7 ARG0: x3 ]
            [ named<24:27> LBL: h13 ARG0: x12 CARG: "Kim" ]
            [ proper_q<24:27> LBL: h14 ARG0: x12 RSTR: h15 BODY: h16 ]
            [ poss<27:29> LBL: h9 ARG0: e11 ARG1: x8 ARG2: x12 ]
            [ _angry_a_at<4:9> LBL: h7 ARG0: e10 ARG1: x3 ]
            [ _the_q<0:3> LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] >
            HCONS: < h0 qeq h1 h5 qeq h7 h15 qeq h13 > ]""");

  private static final long ALL = CHASE.where(node -> true);

  private static Graph graph(String mrs) {
    return Graph.of(SimpleMrs.read(mrs).as(Dmrs.class));
  }

  private static String tokens(int[] nodes) {
    return Arrays.stream(nodes)
        .mapToObj(node -> Simplifications.token(CHASE.node(node)))
        .collect(Collectors.joining(" "));
  }

  @Test
  void nodesComeInSurfaceOrderOrInThatOfTheRootedTraversal() {
    assertThat(tokens(Graph.members(ALL)))
        .isEqualTo(
            "_the_q _angry_a_at _farmer_n_1 _chase_v_1 proper_q named(\"Kim\") poss _hare_n_1");
    assertThat(tokens(CHASE.rootedOrder()))
        .isEqualTo(
            "_chase_v_1 _farmer_n_1 _angry_a_at _the_q _hare_n_1 poss named(\"Kim\") proper_q");
  }

  @Test
  void subgraphsGrowLevelByLevelFromEachNode() {
    assertThat(CHASE.subgraphsToDepth(1, ALL))
        .extracting(Subgraph::penman)
        .hasSize(13)
        .contains(
            "(e0 / _chase_v_1 :ARG1-NEQ (x1 / _farmer_n_1) :ARG2-NEQ (x2 / _hare_n_1))",
            "(x0 / _farmer_n_1 :ARG1-EQ-of (e1 / _angry_a_at) :RSTR-H-of (u2 / _the_q))");
  }

  @Test
  void predicatesGiveASetOnlyIfItIsConnected() {
    List<String> tokens = List.of("named(\"Kim\")", "_hare_n_1");
    assertThat(CHASE.setsOf(tokens, 0)).isEmpty();
    assertThat(CHASE.setsOf(tokens, CHASE.where(node -> node.predicate().equals("poss"))))
        .map(set -> CHASE.subgraph(set).orElseThrow().structure())
        .containsExactly("(x0 :ARG1-EQ-of (e1 :ARG2-NEQ (x2 :carg)))");
  }

  @Test
  void connectedSetsAreThoseThatBruteForceFinds() {
    List<Long> found = new ArrayList<>();
    CHASE.connectedSets(4, ALL, found::add);
    List<Long> expected = new ArrayList<>();
    for (long set = 1; set <= ALL; set++) {
      if (Long.bitCount(set) <= 4 && CHASE.isConnected(set)) {
        expected.add(set);
      }
    }
    assertThat(found).hasSizeGreaterThan(20).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void simplificationLeavesOneNodeForEachWord() {
    Graph simple =
        Simplifications.withBinaryNodesAsLinks(
            Simplifications.without(CHASE, node -> node.sort() == null),
            node -> !node.predicate().startsWith("_"));
    assertThat(new Subgraph(simple, simple.top(), simple.where(node -> true)).penman())
        .isEqualTo(
            "(e0 / _chase_v_1 :ARG1-NEQ (x1 / _farmer_n_1 :ARG1-EQ-of (e2 / _angry_a_at))"
                + " :ARG2-NEQ (x3 / _hare_n_1 :poss-NEQ (x4 / named :carg \"Kim\")))");
  }

  @Test
  void penmanIgnoresWordOrderAndNamesANodeThatItMeetsAgain() {
    String mrs =
        """
        [ TOP: h0 RELS: < [ _try_v_1<9:9> LBL: h1 ARG0: e2 ARG1: x3 ARG2: h4 ]
          [ _big_a_1<%s> LBL: h7 ARG0: e8 ARG1: x3 ] [ _red_a_1<2:3> LBL: h7 ARG0: e9 ARG1: x3 ]
          [ _fox_n_1<7:8> LBL: h7 ARG0: x3 ] [ _run_v_1<9:9> LBL: h5 ARG0: e6 ARG1: x3 ] >
          HCONS: < h0 qeq h1 h4 qeq h5 > ]""";
    assertThat(Stream.of("0:1", "4:5").map(span -> graph(mrs.formatted(span))))
        .map(graph -> graph.subgraph(0b11111).orElseThrow().penman())
        .containsOnly(
            "(e0 / _try_v_1 :ARG1-NEQ (x1 / _fox_n_1 :ARG1-EQ-of (e2 / _big_a_1)"
                + " :ARG1-EQ-of (e3 / _red_a_1)) :ARG2-H (e4 / _run_v_1 :ARG1-NEQ x1))");
  }
}
