package dev.wataru.lab.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The wall-clock time from the start of a process to its first parse, with a compiled grammar. */
public final class StartBench {
  private static final int RUNS = 5;

  private StartBench() {}

  /**
   * Starts each side several times in turn, after a start that may compile.
   *
   * @param parse the command that runs {@code wataru parse}
   */
  public static void run(Task task, List<String> parse, Setup setup, Ace ace, Report report)
      throws IOException {
    Path models = setup.modelFolder(task);
    String sentence = setup.development(task).findFirst().orElseThrow().sentence();
    String tokens = setup.development(task).findFirst().orElseThrow().input();
    List<String> ours = new ArrayList<>(parse);
    ours.addAll(
        List.of("-g", task.config(setup.data).toString(), "--model", models.toString(), "-n", "1"));
    ours.addAll(List.of("--tokenizer", task.tokenizer().name()));
    List<String> theirs = ace.command(task, 1, models);
    theirs.add("-y");
    double[][] seconds = new double[2][RUNS + 1];
    for (int run = 0; run <= RUNS; run++) {
      seconds[0][run] = seconds(ours, sentence);
      seconds[1][run] = seconds(theirs, tokens);
    }
    report.figure("ours", describe(seconds[0]));
    report.figure("ACE", describe(seconds[1]));
  }

  private static String describe(double[] seconds) {
    double[] sorted = Arrays.stream(seconds).skip(1).sorted().toArray();
    return String.format(
        Locale.ROOT,
        "%.2f s (%.2f-%.2f in %d runs)",
        sorted[RUNS / 2],
        sorted[0],
        sorted[RUNS - 1],
        RUNS);
  }

  private static double seconds(List<String> command, String input) throws IOException {
    long start = System.nanoTime();
    Process process = Ace.inUtf8(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try (BufferedReader out =
        new BufferedReader(
            new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
      try (OutputStream in = process.getOutputStream()) {
        in.write((input + "\n").getBytes(StandardCharsets.UTF_8));
      }
      if (out.lines().noneMatch(line -> line.startsWith("["))) {
        throw new IOException("no parse of the first sentence from " + String.join(" ", command));
      }
      return (System.nanoTime() - start) / 1e9;
    } finally {
      process.destroy();
      process.onExit().join();
    }
  }
}
