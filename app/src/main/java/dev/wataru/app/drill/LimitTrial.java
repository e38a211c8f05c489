package dev.wataru.app.drill;

import dev.wataru.app.CommandException;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Format;
import dev.wataru.schemas.Translation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sends what is over each limit, and fails unless the refusal names a limit. */
final class LimitTrial {
  private final Rig rig;
  private final Traffic traffic;
  private final Measure.Report report;

  LimitTrial(Rig rig, Traffic traffic, Measure.Report report) {
    this.rig = rig;
    this.traffic = traffic;
    this.report = report;
  }

  void run() throws IOException, InterruptedException {
    document("8 MB", Format.text, "犬".repeat(2_700_000));
    document("600,000 sentences", Format.text, "犬。".repeat(600_000));
    document("a sentence of 1,300,000 characters", Format.text, "犬".repeat(1_300_000));
    document("HTML nested 100,000 deep", Format.html, "<div>".repeat(100_000) + "犬");
    document("900,000 tags", Format.html, "<br>".repeat(900_000) + "犬");
    document("quotations nested 100,000 deep", Format.markdown, ">".repeat(100_000) + "犬");
    document("3,900,000 Markdown signs", Format.markdown, "*[".repeat(1_950_000) + "犬");
    rules("a glossary of 40 MB", "large.csv", "犬,dog\n".repeat(5_000_000));
    rules(
        "a glossary of 900,000 terms",
        "many.csv",
        IntStream.range(0, 900_000)
            .mapToObj(n -> "犬" + n + ",dog\n")
            .collect(Collectors.joining()));
    rules("rules of 30 MB", "large.mtr", "a := mtr.\n".repeat(3_000_000));
    rules("a rule nested 100,000 deep", "deep.mtr", "a := " + "[ A ".repeat(100_000));
  }

  private void document(String what, Format format, String text) {
    Document document = Corpus.document(text);
    document.setFormat(format);
    long start = System.nanoTime();
    Translation translation = traffic.answers(List.of(document)).get(0);
    Stream<String> reasons =
        Stream.concat(
            Stream.ofNullable(translation.getReason()),
            translation.getSentences().stream().map(Answer::getReason).filter(Objects::nonNull));
    refused(what, start, reasons.findFirst().orElse("no reason"));
  }

  private void rules(String what, String name, String text)
      throws IOException, InterruptedException {
    Path file = Files.writeString(rig.folder.resolve(name), text);
    long start = System.nanoTime();
    refused(what, start, rig.command("rules", "add", file.toString()).await("wataru: "));
  }

  private void refused(String what, long start, String reason) {
    if (!reason.matches("(?s).*(limit|more than|at most|over|deeper|larger).*\\d.*")) {
      throw new CommandException(what + " was not refused by a limit: " + reason);
    }
    report.line("%s: %.1f s: %s", what, (System.nanoTime() - start) / 1e9, reason);
  }
}
