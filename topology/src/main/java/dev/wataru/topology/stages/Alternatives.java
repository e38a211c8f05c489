package dev.wataru.topology.stages;

import dev.wataru.packs.Ranking;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.Sentence;
import dev.wataru.schemas.Stage;
import dev.wataru.schemas.Trace;
import dev.wataru.text.document.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Other translations of a document, made of the realizations that its traces show. */
public final class Alternatives {
  private Alternatives() {}

  /**
   * At most so many. The first has each sentence's best rival, the second its next, and so on; a
   * sentence that has no more keeps its answer.
   *
   * @param traces one for each sentence of the parts, in order
   */
  public static List<String> of(Split.Parts parts, List<Trace> traces, int most) {
    Map<Integer, List<String>> rivals = new HashMap<>();
    for (Sentence sentence : parts.sentences()) {
      rivals.put(sentence.getIndex(), rivals(sentence, traces.get(sentence.getIndex())));
    }
    int count = Math.min(most, rivals.values().stream().mapToInt(List::size).max().orElse(0));
    List<String> texts = new ArrayList<>();
    for (int rank = 0; rank < count; rank++) {
      List<Answer> answers = new ArrayList<>();
      for (Trace trace : traces) {
        Answer answer = Answer.newBuilder(trace.getAnswer()).build();
        List<String> own = rivals.getOrDefault(trace.getIndex(), List.of());
        if (rank < own.size()) {
          answer.setText(own.get(rank));
        }
        answers.add(answer);
      }
      texts.add(Assemble.assemble(parts.outline(), answers).getText());
    }
    return texts;
  }

  /** Whole ones first, and then by their scores if they have any. */
  private static List<String> rivals(Sentence sentence, Trace trace) {
    Segment segment = Segments.read(sentence);
    return trace.getReports().stream()
        .filter(report -> report.getStage() == Stage.realize)
        .flatMap(report -> report.getCandidates().stream())
        .filter(rival -> segment.lostIn(text(rival)).isEmpty())
        .sorted(
            Comparator.<CandidateRecord, Boolean>comparing(rival -> rival.getShortfall() != null)
                .thenComparing(rival -> -rival.getFeatures().getOrDefault(Ranking.SCORE, 0.0)))
        .map(rival -> segment.fill(text(rival), Segments.links(segment.text(), rival)))
        .filter(text -> !text.equals(trace.getAnswer().getText()))
        .distinct()
        .toList();
  }

  private static String text(CandidateRecord realization) {
    return Objects.requireNonNullElse(realization.getText(), "").replaceAll("\\R", " ");
  }
}
