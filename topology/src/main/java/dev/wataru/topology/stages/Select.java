package dev.wataru.topology.stages;

import dev.wataru.api.Candidate;
import dev.wataru.api.metrics.Bleu;
import dev.wataru.packs.Ranking;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.Report;
import dev.wataru.schemas.Selector;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Trace;
import dev.wataru.text.document.Segment;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses a sentence's answer among its realizations, or hands it to the pack's next engine. */
public final class Select {
  /** What becomes of a sentence. */
  public sealed interface Outcome {}

  /** The sentence has its answer. */
  public record Answered(Trace trace) implements Outcome {}

  /** The sentence is to be parsed by another engine. */
  public record Again(Sentence sentence) implements Outcome {}

  /** An answer, with the numbers that it is chosen by. */
  private record Option(Answer answer, List<Double> merits) {
    /** Whole translations beat partial ones. Among equals the first merit that differs decides. */
    boolean beats(Option other) {
      int order = other.answer.getStatus().compareTo(answer.getStatus());
      for (int i = 0; order == 0 && i < Math.min(merits.size(), other.merits.size()); i++) {
        order = merits.get(i).compareTo(other.merits.get(i));
      }
      return order > 0;
    }
  }

  private Select() {}

  public static Outcome select(Batch realizations) {
    Sentence sentence = realizations.sentence();
    List<Option> options = new ArrayList<>();
    Answer earlier = sentence.getBest();
    if (earlier != null && earlier.getStatus() != Status.untranslated) {
      options.add(new Option(earlier, sentence.getBestMerits()));
    }
    Segment segment = Segments.read(sentence);
    for (CandidateRecord realization : realizations.candidates()) {
      Answer answer = answer(segment, realization);
      List<Double> merits = new ArrayList<>(List.of(-leftInSource(answer)));
      merits.addAll(merits(sentence, realization, answer));
      options.add(new Option(answer, merits));
    }
    if (realizations.candidates().isEmpty()) {
      options.add(new Option(loss(sentence, segment), List.of()));
    }
    Option chosen =
        options.stream().reduce((one, next) -> next.beats(one) ? next : one).orElseThrow();
    Answer best = earlier == null ? chosen.answer() : credited(chosen.answer(), earlier);
    List<String> engines = sentence.getEngines();
    boolean settled =
        sentence.getSelect() == Selector.first && best.getStatus() == Status.translated;
    if (engines.size() > 1 && !settled) {
      Sentence again = Batch.copy(sentence);
      again.setEngines(engines.subList(1, engines.size()));
      again.setBest(best);
      again.setBestMerits(chosen.merits());
      return new Again(again);
    }
    List<Report> reports = sentence.getReports();
    best.setCut(reports.stream().anyMatch(report -> report.getCut() != null));
    best.setRepeatable(reports.stream().allMatch(Report::getRepeatable));
    return new Answered(new Trace(sentence.getId(), sentence.getIndex(), best, reports));
  }

  /**
   * A text that two engines agree on is the earlier one's. A partial answer in place of a lost
   * sentence says where and why that was lost.
   */
  private static Answer credited(Answer chosen, Answer earlier) {
    Answer best = Answer.newBuilder(chosen).build();
    if (chosen.getStatus() == Status.translated
        && earlier.getStatus() == Status.translated
        && chosen.getText().equals(earlier.getText())) {
      best.setEngine(earlier.getEngine());
      best.setPath(earlier.getPath());
    } else if (chosen.getStatus() == Status.partial && earlier.getStatus() == Status.untranslated) {
      best.setReason(
          Limits.brief(
              "%s (%s: %s)"
                  .formatted(chosen.getReason(), earlier.getEngine(), earlier.getReason())));
    }
    if (chosen.getStatus() == Status.partial) {
      best.setStage(earlier.getStage());
    }
    return best;
  }

  /** The letters of its source, other than Latin ones, that a partial answer still has. */
  private static double leftInSource(Answer answer) {
    return answer.getStatus() != Status.partial
        ? 0
        : answer
            .getText()
            .codePoints()
            .filter(c -> Character.isLetter(c) && UnicodeScript.of(c) != UnicodeScript.LATIN)
            .filter(c -> answer.getSource().indexOf(c) >= 0)
            .count();
  }

  private static List<Double> merits(
      Sentence sentence, CandidateRecord realization, Answer answer) {
    String reference = sentence.getReference();
    if (sentence.getSelect() == Selector.ranked) {
      return Stream.of(Candidate.CORRECTIONS, Ranking.SCORE)
          .map(name -> realization.getFeatures().getOrDefault(name, 0.0))
          .toList();
    }
    return reference == null ? List.of() : List.of(Bleu.sentence(answer.getText(), reference));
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
        true,
        realization.getFeatures().get(Ranking.CONFIDENCE));
  }

  private static Answer loss(Sentence sentence, Segment segment) {
    Report last = sentence.getReports().get(sentence.getReports().size() - 1);
    return untranslated(segment, last.getEngine(), last.getStage(), last.getReason());
  }

  private static Answer untranslated(
      Segment segment, String engine, Stage stage, @Nullable String reason) {
    String source = segment.source();
    return new Answer(
        source, source, Status.untranslated, engine, List.of(), stage, reason, false, true, 0.0);
  }
}
