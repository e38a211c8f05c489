package dev.wataru.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.api.Alignment;
import dev.wataru.api.Candidate;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.MrsRecord;
import dev.wataru.schemas.PayloadRecord;
import dev.wataru.schemas.Report;
import dev.wataru.schemas.Trace;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.serdes.PlainJson;
import dev.wataru.topology.stages.Envelopes;
import org.jspecify.annotations.Nullable;

/** A trace for clients: its record, with meanings, alignments and derivations ready to use. */
final class TraceJson {
  private TraceJson() {}

  /** The JSON of a trace, with the sentence as its engines saw it, if any did. */
  static ObjectNode of(Trace trace, @Nullable String text) {
    ObjectNode out = PlainJson.write(trace);
    out.put("text", text == null ? trace.getAnswer().getSource() : text);
    for (int stage = 0; stage < trace.getReports().size(); stage++) {
      Report report = trace.getReports().get(stage);
      JsonNode written = out.path("reports").path(stage).path("candidates");
      for (int index = 0; index < written.size(); index++) {
        complete(report.getCandidates().get(index), (ObjectNode) written.get(index));
      }
    }
    return out;
  }

  private static void complete(CandidateRecord candidate, ObjectNode out) {
    MrsRecord mrs = candidate.getMrs();
    if (mrs != null) {
      out.put("mrs", SimpleMrs.write(Envelopes.read(mrs)));
    }
    out.remove("payload");
    PayloadRecord payload = candidate.getPayload();
    ArrayNode links = out.putArray("alignment");
    if (payload != null) {
      for (Alignment.Link link :
          Alignment.of(new Candidate.Payload(payload.getType(), payload.getData())).links()) {
        links
            .addArray()
            .add(link.source().from())
            .add(link.source().to())
            .add(link.from())
            .add(link.to());
      }
    }
    candidate.getSteps().stream()
        .filter(step -> step.getKind().equals(Derivation.STEP))
        .flatMap(step -> Derivation.read(step.getName(), step.getDetail()).stream())
        .forEach(tree -> out.set(Derivation.STEP, tree));
  }
}
