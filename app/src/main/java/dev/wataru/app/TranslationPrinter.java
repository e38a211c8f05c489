package dev.wataru.app;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.Report;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Translation;
import dev.wataru.serdes.PlainJson;
import dev.wataru.topology.stages.Split;
import dev.wataru.topology.stages.Translator;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints the results of a file's pieces, and counts the sentences by status. */
final class TranslationPrinter {
  /** The values of {@code --format}. */
  enum Format {
    text,
    jsonl
  }

  private final PrintWriter out;
  private final PrintWriter err;
  private final Format format;
  private final boolean explain;
  private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
  private final Set<String> refusals = new LinkedHashSet<>();
  private boolean midLine;

  TranslationPrinter(PrintWriter out, PrintWriter err, Format format, boolean explain) {
    this.out = out;
    this.err = err;
    this.format = format;
    this.explain = explain;
  }

  void print(Piece piece, Translator.Result result) {
    Translation translation = result.translation();
    String reason = translation.getReason();
    List<Answer> answers = translation.getSentences();
    if (reason != null) {
      answers = piece.sentences().stream().map(text -> Split.untried(text, reason)).toList();
      if (answers.isEmpty()) {
        err.println(piece.file() + ": " + reason);
      } else {
        refusals.add(reason);
      }
    }
    answers.stream()
        .filter(answer -> !Split.isForeign(answer))
        .forEach(answer -> counts.merge(answer.getStatus(), 1, Integer::sum));
    if (format == Format.text && !explain) {
      text(piece, reason == null ? translation.getText() : piece.text(), translation.getTo());
    } else {
      for (int i = 0; i < answers.size(); i++) {
        List<Report> reports =
            result.traces().isEmpty() ? List.of() : result.traces().get(i).getReports();
        if (format == Format.text) {
          out.println(Explanation.of(answers.get(i), reports));
        } else {
          out.println(json(piece, i, translation, answers.get(i), reports));
        }
      }
    }
    if (out.checkError()) {
      throw Failures.unwritable();
    }
  }

  private void text(Piece piece, String text, @Nullable String language) {
    if (piece.first() == 0) {
      endLine();
    }
    String whole = piece.before().in(language) + text + piece.after().in(language);
    out.print(whole);
    midLine = !whole.isEmpty() && !whole.endsWith("\n");
  }

  private ObjectNode json(
      Piece piece, int i, Translation translation, Answer answer, List<Report> reports) {
    ObjectNode object = PlainJson.write(answer);
    object.put("engine", answer.getEngine());
    object.put("pack", translation.getPack());
    object.put("version", translation.getVersion());
    object.put("file", piece.file());
    object.put("index", piece.first() + i);
    if (explain) {
      object.putArray("reports").addAll(reports.stream().map(PlainJson::write).toList());
    }
    return object;
  }

  private void endLine() {
    if (midLine) {
      out.println();
      midLine = false;
    }
  }

  /**
   * Ends the output, and says so if some sentences are not translated.
   *
   * @throws CommandException if a document with sentences in it was refused
   */
  void finish() {
    endLine();
    int total = counts.values().stream().mapToInt(Integer::intValue).sum();
    if (counts.getOrDefault(Status.translated, 0) < total) {
      err.println(
          counts.entrySet().stream()
                  .map(count -> count.getValue() + " " + count.getKey())
                  .collect(
                      Collectors.joining(
                          ", ", total + (total == 1 ? " sentence: " : " sentences: "), ""))
              + (format == Format.text && !explain ? "; --explain says why" : ""));
    }
    if (!refusals.isEmpty()) {
      throw new CommandException(String.join("; ", refusals));
    }
  }
}
