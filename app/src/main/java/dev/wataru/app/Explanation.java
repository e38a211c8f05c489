package dev.wataru.app;

import dev.wataru.schemas.Answer;
import dev.wataru.schemas.CandidateRecord;
import dev.wataru.schemas.DeadEndRecord;
import dev.wataru.schemas.EpRecord;
import dev.wataru.schemas.MrsRecord;
import dev.wataru.schemas.Report;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.StepRecord;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.topology.stages.Envelopes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A sentence's trace, written for people. */
final class Explanation {
  private static final int RIVALS = 5;

  private final Answer answer;
  private final StringBuilder out = new StringBuilder();

  /** The answer's engine, and the one that made it: a repaired match has a name of its own. */
  private final Set<String> winners = new HashSet<>();

  private Explanation(Answer answer, List<Report> reports) {
    this.answer = answer;
    winners.add(answer.getEngine());
    reports.stream()
        .filter(report -> report.getCandidates().stream().anyMatch(this::isChosen))
        .map(Report::getEngine)
        .toList()
        .forEach(winners::add);
  }

  static String of(Answer answer, List<Report> reports) {
    var explanation = new Explanation(answer, reports);
    explanation.verdict();
    reports.forEach(explanation::report);
    return explanation.out.toString();
  }

  private void verdict() {
    line(0, answer.getSource());
    if (answer.getStatus() == Status.untranslated) {
      line(1, "untranslated: lost in " + answer.getStage() + ": " + answer.getReason());
    } else {
      line(1, "=> " + answer.getText());
      String reason = answer.getReason();
      line(
          1,
          answer.getStatus() + " by " + answer.getEngine() + (reason == null ? "" : ": " + reason));
    }
    if (answer.getConfidence() != null && answer.getStatus() != Status.untranslated) {
      line(1, String.format(Locale.ROOT, "confidence %.2f", answer.getConfidence()));
    }
    if (!answer.getRepeatable()) {
      line(1, "another run may give another answer");
    }
  }

  private void report(Report report) {
    int count = report.getCount();
    line(
        1,
        "%s (%s): %d candidate%s%s"
            .formatted(
                report.getStage(),
                report.getEngine(),
                count,
                count == 1 ? "" : "s",
                report.getSkipped() ? ", the rest skipped" : ""));
    if (report.getCut() != null) {
      line(2, "cut short: " + report.getCut());
    }
    List<CandidateRecord> candidates = report.getCandidates();
    // A lost sentence has no winner, so its best candidates show how far it came.
    Optional<CandidateRecord> shown =
        answer.getStatus() == Status.untranslated
            ? candidates.stream().findFirst()
            : candidates.stream().filter(this::isChosen).findFirst();
    shown.ifPresent(this::inFull);
    List<CandidateRecord> rivals = new ArrayList<>(candidates);
    shown.ifPresent(rivals::remove);
    rivals.stream().limit(RIVALS).forEach(rival -> line(2, "rival " + summary(rival)));
    more(rivals.size(), "rivals");
    for (DeadEndRecord end : report.getDeadEnds().stream().limit(RIVALS).toList()) {
      line(2, ("dead end " + path(end.getPath())).strip() + ": " + end.getReason());
    }
    more(report.getDeadEnds().size(), "dead ends");
  }

  private void more(int count, String what) {
    if (count > RIVALS) {
      line(2, "and " + (count - RIVALS) + " more " + what);
    }
  }

  private boolean isChosen(CandidateRecord candidate) {
    List<Integer> path = candidate.getPath();
    return winners.contains(candidate.getEngine())
        && path.size() <= answer.getPath().size()
        && answer.getPath().subList(0, path.size()).equals(path);
  }

  private void inFull(CandidateRecord candidate) {
    String text = candidate.getText();
    line(
        2,
        (isChosen(candidate) ? "chosen " : "best ")
            + heading(candidate)
            + (text == null ? "" : ": " + text));
    if (candidate.getShortfall() != null) {
      line(3, "partial: " + candidate.getShortfall());
    }
    for (StepRecord step : candidate.getSteps()) {
      String name = step.getName().isEmpty() ? "" : " " + step.getName();
      line(3, step.getKind() + name + (step.getDetail().isEmpty() ? "" : ": " + step.getDetail()));
    }
    MrsRecord mrs = candidate.getMrs();
    if (mrs != null && text == null) {
      line(3, SimpleMrs.writeIndented(Envelopes.read(mrs)));
    }
  }

  private static String summary(CandidateRecord candidate) {
    MrsRecord mrs = candidate.getMrs();
    String gist = candidate.getText();
    if (gist == null && mrs != null) {
      gist = mrs.getRels().stream().map(EpRecord::getPredicate).collect(Collectors.joining(" "));
    }
    return heading(candidate) + (gist == null ? "" : ": " + gist);
  }

  private static String heading(CandidateRecord candidate) {
    var features = new StringJoiner(", ", " (", ")").setEmptyValue("");
    new TreeMap<>(candidate.getFeatures())
        .forEach((name, value) -> features.add(String.format(Locale.ROOT, "%s %.2f", name, value)));
    return path(candidate.getPath()) + features;
  }

  private static String path(List<Integer> path) {
    return path.stream().map(String::valueOf).collect(Collectors.joining("."));
  }

  private void line(int depth, String text) {
    out.append(text.indent(2 * depth));
  }
}
