package dev.wataru.topology.stages;

import dev.wataru.api.Candidate;
import dev.wataru.api.Correction;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Report;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Trace;
import dev.wataru.text.document.Segment;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Answers sentences whose translations users have approved, with no engine. */
final class Approvals {
  /** Stands for the engine in such an answer. */
  private static final String ENGINE = "approved";

  private Approvals() {}

  /** The approved translation of a sentence, unless its document asks for a particular engine. */
  static Optional<Trace> answer(
      Packs.Choice choice, Document document, String id, int index, Segment segment) {
    if (document.getEngine() != null) {
      return Optional.empty();
    }
    return choice
        .pack()
        .approved(choice.direction(), segment.plain())
        .filter(approved -> segment.lostIn(approved.target()).isEmpty())
        .map(approved -> trace(id, index, segment, approved, document.getExplain()));
  }

  private static Trace trace(
      String id, int index, Segment segment, Correction.Approved approved, boolean explain) {
    List<Integer> path = List.of(0);
    String text = segment.fill(approved.target(), List.of());
    var answer =
        new Answer(
            segment.source(), text, Status.translated, ENGINE, path, null, null, false, true, 1.0);
    if (!explain) {
      return new Trace(id, index, answer, List.of());
    }
    var step = Envelopes.write(new Candidate.Step("correction", approved.origin().toString(), ""));
    var candidate =
        new CandidateRecord(ENGINE, path, Map.of(), null, text, null, null, List.of(step));
    var report =
        new Report(
            ENGINE, Stage.split, 1, null, null, false, true, 0L, List.of(), List.of(candidate));
    return new Trace(id, index, answer, List.of(report));
  }
}
