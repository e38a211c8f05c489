package dev.wataru.topology.stages;

import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.Report;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.StageOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that one stage hands on for one sentence.
 *
 * @param sentence its last report is that stage's
 */
public record Batch(Sentence sentence, List<CandidateRecord> candidates) {
  /** The input of parsing. */
  public static Batch of(Sentence sentence) {
    return new Batch(sentence, List.of());
  }

  /** One record for each candidate, and then the end marker. */
  public List<StageOutput> records() {
    List<StageOutput> records = new ArrayList<>();
    candidates.forEach(candidate -> records.add(new StageOutput(records.size(), candidate)));
    records.add(new StageOutput(records.size(), sentence));
    return records;
  }

  /** The batch of a sentence whose candidates did not all reach a stage. */
  public static Batch incomplete(Sentence sentence, Stage stage) {
    Report report = report(sentence, stage);
    report.setReason("some of the sentence's records are missing from the topic");
    report.setRepeatable(false);
    return of(with(sentence, report));
  }

  static Report report(Sentence sentence, Stage stage) {
    return new Report(
        sentence.getEngines().get(0), stage, 0, null, null, false, true, 0L, List.of(), List.of());
  }

  static Sentence with(Sentence sentence, Report report) {
    Sentence next = copy(sentence);
    next.setReports(Stream.concat(sentence.getReports().stream(), Stream.of(report)).toList());
    return next;
  }

  /** A shallow copy. Avro's builders copy deeply, which the reports make slow. */
  static Sentence copy(Sentence sentence) {
    var copy = new Sentence();
    for (int field = 0; field < sentence.getSchema().getFields().size(); field++) {
      copy.put(field, sentence.get(field));
    }
    return copy;
  }
}
