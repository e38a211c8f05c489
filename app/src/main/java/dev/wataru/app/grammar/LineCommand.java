package dev.wataru.app.grammar;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.app.CommandException;
import dev.wataru.app.Positive;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.semantics.Mrs;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.codec.SimpleMrs;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that answers one input a line in ACE's text format, in order, on several threads. */
abstract class LineCommand implements Callable<Integer> {
  /** Inputs that each thread may be ahead of the output. */
  private static final int READ_AHEAD = 16;

  private static final Pattern ACE_REMARK =
      Pattern.compile("(SENT|SKIP|NOTE|WARNING|ERROR):.*|\\s*", Pattern.DOTALL);

  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "One input a line; none or - is standard input.")
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-g", "--grammar"},
      required = true,
      paramLabel = "CONFIG",
      description = "The grammar's ace/config.tdl.")
  Path config = Path.of("");

  @Option(
      names = "--overlay",
      paramLabel = "FILE",
      description = "Change or extend the grammar; may be repeated.")
  List<Path> overlays = new ArrayList<>();

  @Option(
      names = "-n",
      paramLabel = "N",
      converter = Positive.class,
      description = "Give the N best results (default: all).")
  int limit = Integer.MAX_VALUE;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Positive.class,
      description = "Work on N inputs at once (default: 1).")
  int threads = 1;

  @Option(
      names = "--budget",
      paramLabel = "N",
      converter = Positive.class,
      description =
          "Millions of work units for each input; a million is about a second (default: 30).")
  int budget = 30;

  @Option(
      names = "--exhaustive",
      description = "Never cut the search short: no budget, no pruning.")
  boolean exhaustive;

  @Mixin CacheOption cache = new CacheOption();

  private int inputs;
  private int answered;
  private boolean malformed;

  /** Answers inputs, on many threads at once. */
  interface Processor {
    /**
     * Adds results as they are found.
     *
     * @throws SourceException if the input is malformed
     */
    void process(String input, Budget budget, Answer answer);
  }

  abstract Processor open(ImageCache images) throws IOException;

  /** The past participle for the closing note. */
  abstract String verb();

  /** Whether a line is an input. The output of {@code parse} can be piped to the others. */
  boolean isInput(String line) {
    return !ACE_REMARK.matcher(line).matches();
  }

  void print(String input, List<String> results, PrintWriter out) {
    results.forEach(out::println);
    out.println();
  }

  /** The MRS of a line, which may go on with a derivation. */
  static Mrs mrs(String line) {
    int tree = line.indexOf("] ;  (");
    return SimpleMrs.read(tree < 0 ? line : line.substring(0, tree + 1));
  }

  /** Adds results from a source that ends with null, up to the limit. */
  final <T> void collect(Supplier<@Nullable T> source, Function<T, String> format, Answer answer) {
    while (answer.results.size() < limit) {
      T result = source.get();
      if (result == null) {
        return;
      }
      answer.results.add(format.apply(result));
    }
  }

  final CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }

  @Override
  public final Integer call() throws IOException {
    for (String file : files) {
      if (!file.equals("-") && (!Files.exists(Path.of(file)) || Files.isDirectory(Path.of(file)))) {
        throw new CommandException(file + ": no such file");
      }
    }
    Processor processor = open(new ImageCache(cache.folder, commandLine().getErr()::println));
    ExecutorService workers = Executors.newFixedThreadPool(threads);
    try {
      for (String file : files.isEmpty() ? List.of("-") : files) {
        if (file.equals("-")) {
          answerAll(System.in, "standard input", processor, workers);
        } else {
          try (InputStream in = Files.newInputStream(Path.of(file))) {
            answerAll(in, file, processor, workers);
          }
        }
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw e;
    } finally {
      workers.shutdownNow();
    }
    commandLine()
        .getErr()
        .println("NOTE: " + verb() + " " + answered + " / " + inputs + " sentences");
    return malformed ? 1 : 0;
  }

  /** Each answer is printed by the thread that finishes it or the one before it. */
  private void answerAll(InputStream in, String name, Processor processor, ExecutorService workers)
      throws IOException {
    InputLines lines = new InputLines(in);
    Deque<CompletableFuture<Void>> pending = new ArrayDeque<>();
    pending.add(CompletableFuture.completedFuture(null));
    for (InputLines.Line next = lines.next(); next != null; next = lines.next()) {
      InputLines.Line line = next;
      if (line.fault() != null || isInput(line.text())) {
        pending.add(
            CompletableFuture.supplyAsync(() -> answer(line, name, processor), workers)
                .thenAcceptBoth(
                    pending.getLast(), (answer, before) -> report(line.text(), answer)));
      }
      if (pending.size() > READ_AHEAD * threads) {
        pending.remove().join();
      }
      if (commandLine().getOut().checkError() || System.out.checkError()) {
        throw new CommandException("standard output is closed or full");
      }
    }
    pending.getLast().join();
  }

  private Answer answer(InputLines.Line line, String name, Processor processor) {
    Answer answer = new Answer();
    String place = name + ":" + line.number() + ": ";
    String fault = line.fault();
    try {
      if (fault == null) {
        Budget work =
            exhaustive
                ? Budget.unlimited()
                : Budget.of(budget * 1_000_000L, Duration.ofMinutes(budget));
        processor.process(line.text(), work, answer);
      }
    } catch (SourceException e) {
      fault = e.getMessage();
    } catch (BudgetExceededException e) {
      answer.notes.add(
          "WARNING: "
              + place
              + "cut short: "
              + e.getMessage()
              + "; see -n, --budget and --exhaustive");
    } catch (TooLargeException e) {
      answer.notes.add("WARNING: " + place + "cut short: " + e.getMessage());
    }
    if (fault != null) {
      answer.malformed = true;
      answer.notes.add("ERROR: " + place + fault);
    }
    return answer;
  }

  private void report(String input, Answer answer) {
    inputs++;
    answered += answer.results.isEmpty() ? 0 : 1;
    malformed |= answer.malformed;
    answer.notes.forEach(commandLine().getErr()::println);
    commandLine()
        .getErr()
        .println("NOTE: " + answer.results.size() + " results for input " + inputs);
    print(input, answer.results, commandLine().getOut());
    commandLine().getOut().flush();
  }
}
