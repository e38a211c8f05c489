package dev.wataru.topology.stages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wataru.api.Candidate;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.serdes.AvroBinary;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EnvelopesTest {
  @Test
  void aCandidateCrossesATopicWithEveryOrderKept() {
    Mrs mrs =
        SimpleMrs.read(
            """
            [ TOP: h0 INDEX: e2 [ e TENSE: past SF: prop ]
              RELS: < [ named<0:2> LBL: h4 CARG: "太郎" ARG0: x3 [ x PERS: 3 NUM: sg ] ]
                      [ _run_v_1 LBL: h1 ARG1: x3 ARG0: e2 ] >
              HCONS: < h0 qeq h1 > ICONS: < e2 topic x3 > ]""");
    var payload = new Candidate.Payload("tree", ByteBuffer.wrap(new byte[] {1, 2}));
    var sent =
        new Candidate(
            "mrs", List.of(1, 0), Map.of("score", -0.5), mrs, "text", payload, "short", List.of());
    var avro = new AvroBinary<>(CandidateRecord.class);

    Candidate received = Envelopes.read(avro.decode(avro.encode(Envelopes.write(sent, true))));

    assertThat(received).isEqualTo(sent);
    assertThat(received.mrs().toString()).isEqualTo(mrs.toString());
  }
}
