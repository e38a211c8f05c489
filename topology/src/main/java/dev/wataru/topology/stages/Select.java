package dev.wataru.topology.stages;

import dev.wataru.api.metrics.Bleu;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.Report;
import dev.wataru.schemas.Selector;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Trace;
import dev.wataru.text.document.Segment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses a sentence's answer among its realizations, or hands it to the pack's next engine. */
public final class Select {
  /** What becomes of a sentence. */
  public sealed interface Outcome {}

  /** The sentence has its answer. */
  public record Answered(Trace trace) implements Outcome {}

  /** The sentence is to be parsed by another engine. */
  public record Again(Sentence sentence) implements Outcome {}

  private Select() {}

  public static Outcome select(Batch realizations) {
    Sentence sentence = realizations.sentence();
    List<Answer> answers = new ArrayList<>();
    Segment segment = Segments.read(sentence);
    realizations.candidates().forEach(candidate -> answers.add(answer(segment, candidate)));
    if (answers.isEmpty()) {
      answers.add(loss(sentence, segment));
    }
    Answer earlier = sentence.getBest();
    if (earlier != null && earlier.getStatus() != Status.untranslated) {
      answers.add(0, earlier);
    }
    Answer best = best(answers, sentence.getReference());

    List<String> engines = sentence.getEngines();
    boolean settled =
        sentence.getSelect() == Selector.first && best.getStatus() == Status.translated;
    if (engines.size() > 1 && !settled) {
      Sentence again = Batch.copy(sentence);
      again.setEngines(engines.subList(1, engines.size()));
      again.setBest(best);
      return new Again(again);
    }
    List<Report> reports = sentence.getReports();
    best.setCut(reports.stream().anyMatch(report -> report.getCut() != null));
    best.setRepeatable(reports.stream().allMatch(Report::getRepeatable));
    return new Answered(new Trace(sentence.getId(), sentence.getIndex(), best, reports));
  }

  /**
   * Whole translations beat partial ones. Among equals the closest to the reference wins, if there
   * is one, and then the earliest.
   */
  private static Answer best(List<Answer> answers, @Nullable String reference) {
    Status status = Collections.min(answers.stream().map(Answer::getStatus).toList());
    Answer best = answers.get(0);
    double highest = -1;
    for (Answer answer : answers) {
      if (answer.getStatus() == status) {
        double score = reference == null ? 0 : Bleu.sentence(answer.getText(), reference);
        if (score > highest) {
          highest = score;
          best = answer;
        }
      }
    }
    return best;
  }

  /** A sentence lies on one line, so a line break from an engine would change the layout. */
  private static Answer answer(Segment segment, CandidateRecord realization) {
    String text = Objects.requireNonNullElse(realization.getText(), "").replaceAll("\\R", " ");
    Optional<String> lost = segment.lostIn(text);
    if (lost.isPresent()) {
      String reason = Limits.brief("the translation leaves out " + lost.get());
      return untranslated(segment, realization.getEngine(), Stage.select, reason);
    }
    String shortfall = realization.getShortfall();
    return new Answer(
        segment.source(),
        segment.fill(text, Segments.links(segment.text(), realization)),
        shortfall == null ? Status.translated : Status.partial,
        realization.getEngine(),
        realization.getPath(),
        null,
        shortfall,
        false,
        true);
  }

  private static Answer loss(Sentence sentence, Segment segment) {
    Report last = sentence.getReports().get(sentence.getReports().size() - 1);
    return untranslated(segment, last.getEngine(), last.getStage(), last.getReason());
  }

  private static Answer untranslated(
      Segment segment, String engine, Stage stage, @Nullable String reason) {
    String source = segment.source();
    return new Answer(
        source, source, Status.untranslated, engine, List.of(), stage, reason, false, true);
  }
}
