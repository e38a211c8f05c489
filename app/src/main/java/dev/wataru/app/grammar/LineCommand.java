package dev.wataru.app.grammar;

import dev.wataru.app.CommandException;
import dev.wataru.app.Input;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that answers one input a line in ACE's text format, in order, on several threads. */
abstract class LineCommand implements Callable<Integer> {
  private static final Pattern ACE_REMARK =
      Pattern.compile("(SENT|SKIP|NOTE|WARNING|ERROR):.*|\\s*", Pattern.DOTALL);

  @Parameters(paramLabel = "FILE", description = "One input a line; none or - is standard input.")
  List<String> files = new ArrayList<>();

  @Mixin GrammarOptions options = new GrammarOptions();

  @Mixin Input input = new Input(InputLines.MAX_BYTES);

  private int inputs;
  private int answered;
  private boolean malformed;

  abstract Processor open() throws IOException;

  /** The past participle for the closing note. */
  abstract String verb();

  /** A result as a line of output. */
  abstract String line(Answer.Result result);

  /** Whether a line is one of ACE's remarks, or blank. */
  static boolean isRemark(String line) {
    return ACE_REMARK.matcher(line).matches();
  }

  /** Whether a line is an input. The output of {@code parse} can be piped to the others. */
  boolean isInput(String line) {
    return !isRemark(line);
  }

  void print(String input, List<String> results, PrintWriter out) {
    results.forEach(out::println);
    out.println();
  }

  @Override
  public final Integer call() throws IOException {
    for (String file : files) {
      if (!file.equals(Input.STDIN)
          && (!Files.exists(Path.of(file)) || Files.isDirectory(Path.of(file)))) {
        throw new CommandException(file + ": no such file");
      }
    }
    Processor processor = open();
    try (InOrder jobs = new InOrder(options.threads)) {
      for (String file : files.isEmpty() ? List.of(Input.STDIN) : files) {
        if (file.equals(Input.STDIN)) {
          answerAll(System.in, Input.name(file), processor, jobs);
        } else {
          try (InputStream in = new FileInputStream(file)) {
            answerAll(in, file, processor, jobs);
          }
        }
      }
      jobs.finish();
    }
    options
        .commandLine()
        .getErr()
        .println("NOTE: " + verb() + " " + answered + " / " + inputs + " sentences");
    return malformed ? 1 : 0;
  }

  private void answerAll(InputStream in, String name, Processor processor, InOrder jobs)
      throws IOException {
    InputLines lines = new InputLines(in, input.encoding());
    for (InputLines.Line next = lines.next(); next != null; next = lines.next()) {
      InputLines.Line line = next;
      if (line.fault() != null || isInput(line.text())) {
        jobs.submit(
            () -> answer(line, processor),
            answer -> report(name + ":" + line.number() + ": ", line.text(), answer));
      }
      if (options.commandLine().getOut().checkError() || System.out.checkError()) {
        throw new CommandException("standard output is closed or full");
      }
    }
  }

  private Answer answer(InputLines.Line line, Processor processor) {
    if (line.fault() == null) {
      return options.answer(processor, line.text());
    }
    Answer unread = new Answer(0);
    unread.fault = line.fault();
    return unread;
  }

  private void report(String place, String text, Answer answer) {
    PrintWriter err = options.commandLine().getErr();
    inputs++;
    answered += answer.results.isEmpty() ? 0 : 1;
    answer.notes.forEach(note -> err.println("NOTE: " + note));
    if (answer.limit != null) {
      err.println("WARNING: " + place + "cut short: " + answer.limit);
    }
    if (answer.fault != null) {
      malformed = true;
      err.println("ERROR: " + place + answer.fault);
    }
    err.println("NOTE: " + answer.results.size() + " results for input " + inputs);
    PrintWriter out = options.commandLine().getOut();
    print(text, answer.results.stream().map(this::line).toList(), out);
    out.flush();
  }
}
