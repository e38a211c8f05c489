package dev.wataru.semantics.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wataru.semantics.Dmrs;
import dev.wataru.semantics.Eds;
import dev.wataru.semantics.Ep;
import dev.wataru.semantics.Meaning;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.RandomMrs;
import dev.wataru.semantics.SourceException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CodecsTest {
  private static <T extends Meaning> String write(Codec<T> codec, Mrs mrs, boolean indent) {
    return codec.write(mrs.as(codec.type()), indent);
  }

  private static <T extends Meaning> void assertReadsBack(Codec<T> codec, Mrs mrs, boolean indent) {
    T meaning = mrs.as(codec.type());
    String text = codec.write(meaning, indent);
    T read = codec.read(text).get(0);
    if (!codec.name().endsWith("penman")) {
      assertThat(read).as(text).isEqualTo(meaning);
    } else if (codec.omitted(meaning).isEmpty() && mrs.as(Dmrs.class).top() != null) {
      assertThat(Graphs.shape(read)).as(text).isEqualTo(Graphs.shape(meaning));
    }
  }

  @Test
  void everyCodecReadsBackWhatItWrites() {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      Mrs mrs = RandomMrs.next(random, 5, true);
      Codecs.ALL.forEach(codec -> assertReadsBack(codec, mrs, random.nextBoolean()));
    }
  }

  @Test
  void damagedTextIsRefusedWithItsPlaceOrGivesSomethingThatConverts() {
    Random random = new Random(2);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      Mrs mrs = RandomMrs.next(random, 4, true);
      for (Codec<?> codec : Codecs.ALL) {
        try {
          codec
              .read(RandomMrs.damage(write(codec, mrs, true), random))
              .forEach(meaning -> meaning.as(Eds.class));
        } catch (SourceException e) {
          assertThat(e).hasMessageMatching("(?s)" + codec.name() + ":\\d+: .+");
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(2000);
  }

  @Test
  void documentsOfAnyLengthReadBackInBothVariants() {
    Mrs mrs =
        SimpleMrs.read("[ TOP: h0 RELS: < [ _rain_v_1 LBL: h1 ARG0: e2 ] > HCONS: < h0 qeq h1 > ]");
    for (Codec<?> plain : Codecs.ALL) {
      for (Codec<?> codec : List.of(plain, Codecs.named(plain.name() + "-lines").orElseThrow())) {
        for (int length : List.of(0, 1, 3)) {
          StringWriter text = new StringWriter();
          try (DocumentWriter out = new DocumentWriter(codec, true, new PrintWriter(text))) {
            Collections.nCopies(length, mrs).forEach(out::write);
          }
          assertThat(new ArrayList<Meaning>(codec.read(text.toString())))
              .as(codec.name())
              .isEqualTo(Collections.nCopies(length, mrs.as(codec.type())));
        }
      }
    }
  }

  @Test
  void parserOutputIsReadWithItsSentencesAndWrittenBackToTheLetter() {
    String line =
        "[ LTOP: h0 INDEX: e2 [ e SF: prop ] RELS: < [ named<0:3> LBL: h4 CARG: \"Kim\" ARG0: x3 ]  [ \"_go_v_rel\"<-1:-1> LBL: h1 ARG0: e2 ARG1: x3 ] > HCONS: < h0 qeq h1 > ]";
    List<Mrs> read =
        Codecs.ACE.read(
            "SKIP: [sic]\n\nSENT: Kim goes\n" + line + " ;  (1 root [x])\nNOTE: 1 readings\n");
    assertThat(read)
        .singleElement()
        .satisfies(
            mrs -> {
              assertThat(mrs.surface()).isEqualTo("Kim goes");
              assertThat(Codecs.ACE.write(mrs, false)).isEqualTo(line);
            });
  }

  @Test
  void unquotedPredicatesMayHoldPunctuation() {
    assertThat(
            SimpleMrs.read(
                    "[ RELS: < [ _a:[b]<c/NN_u_unknown<0:3> LBL: h1 ] [ 'old_rel LBL: h1 ] > ]")
                .rels())
        .extracting(Ep::predicate)
        .containsExactly("_a:[b]<c/NN_u_unknown", "old_rel");
  }

  @Test
  void olderSpellingsAreRead() {
    Dmrs dmrs = Codecs.SIMPLEDMRS.read("dmrs 7 { 1 [a]; 2 [b]; 0:/H -> 2; 1:/EQ -- 2; }").get(0);
    assertThat(dmrs.top()).isEqualTo(2);
    assertThat(dmrs.links()).containsExactly(new Dmrs.Link(1, 2, "MOD", Dmrs.Post.EQ));
    Eds eds = Codecs.EDS.read("#7 {e2: (fragmented)\n e2:a[]\n|e3:b[]\n}").get(0);
    assertThat(eds.top()).isEqualTo("e2");
    assertThat(eds.nodes()).containsOnlyKeys("e2", "e3");
  }

  @Test
  void faultsNameTheLineAndTheCause() {
    assertRefused(
        Codecs.SIMPLEMRS,
        "[ RELS: <\n [ a ARG0: e2 ] > ]",
        "simplemrs:2: a has no LBL (column 16)");
    assertRefused(
        Codecs.SIMPLEMRS, "[ TOP: top ]", "expected a variable such as x4 but found 'top'");
    assertRefused(
        Codecs.SIMPLEDMRS, "dmrs { 1 [a];\n 1:ARG1/EQ -> 2; }", "simpledmrs:2: there is no node 2");
    assertRefused(
        Codecs.DMRS_JSON,
        "[\n{\"nodes\": [{\"nodeid\": 1}]}]",
        "dmrs-json:2: not valid dmrs-json: \"predicate\" is missing");
    assertRefused(
        Codecs.MRX,
        "<mrs-list>\n<dmrs/></mrs-list>",
        "mrx:2: not valid mrx: expected <mrs> but found <dmrs>");
  }

  @Test
  void sizeAndDepthAreLimited() {
    String huge = "a".repeat(Cursor.MAX_ITEM_CHARS + 100_000);
    assertRefused(Codecs.SIMPLEMRS, "[ \"" + huge + "\" ]", "longer than the limit");
    assertRefused(Codecs.MRS_JSON, "{\"surface\": \"" + huge + "\"}", "longer than the limit");
    assertRefused(Codecs.MRX, "<mrs><a>" + huge + "</a></mrs>", "longer than the limit");
    assertRefused(Codecs.MRS_JSON, "[".repeat(100_000), "nesting depth");
    assertRefused(Codecs.MRX, "<mrs>".repeat(100_000), "nest deeper");
    assertRefused(
        Codecs.EDS_PENMAN,
        IntStream.range(0, 100_000)
            .mapToObj(i -> "(n" + i + " / p :ARG1 ")
            .collect(Collectors.joining()),
        "nest deeper");
  }

  @Test
  void xmlEntitiesAreNotExpanded() {
    assertRefused(
        Codecs.MRX, "<!DOCTYPE mrs [<!ENTITY a \"b\">]><mrs surface=\"&a;\"/>", "not valid XML");
  }

  @Test
  void aLongChainConvertsWithoutRecursion() {
    List<Ep> chain = new ArrayList<>(List.of(new Ep("p", "h0", Map.of(), null, null)));
    IntStream.range(0, 20_000)
        .forEach(
            i ->
                chain.add(
                    new Ep(
                        "p", "h" + i, Map.of("ARG0", "e" + i, "ARG1", "h" + (i + 1)), null, null)));
    Dmrs dmrs = new Mrs("h0", null, chain, List.of(), List.of(), Map.of()).as(Dmrs.class);
    assertThat(dmrs.as(Eds.class).nodes()).hasSize(20_001);
    assertThatThrownBy(() -> Codecs.DMRS_PENMAN.write(dmrs, false))
        .hasMessageContaining("nest deeper");
  }

  private static void assertRefused(Codec<?> codec, String text, String message) {
    assertThatThrownBy(() -> codec.read(text))
        .isInstanceOf(SourceException.class)
        .hasMessageContaining(message);
  }
}
