package dev.wataru.app.grammar;

import dev.wataru.app.CommandException;
import dev.wataru.app.Input;
import dev.wataru.app.Progress;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.lab.process.Comparison;
import dev.wataru.lab.process.Run;
import dev.wataru.lab.process.Suite;
import dev.wataru.semantics.tsdb.Profile;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code wataru process}. */
@Command(
    name = "process",
    description = "Fill an [incr tsdb()] profile with a grammar's results, or compare two runs.",
    sortOptions = false)
public final class ProcessCommand implements Callable<Integer> {
  /** The largest list of inputs. */
  private static final int MAX_BYTES = 128 << 20;

  @Parameters(paramLabel = "PROFILE", description = "The folder of the profile to fill or compare.")
  private Path profile = Path.of("");

  @Option(
      names = {"-s", "--source"},
      paramLabel = "SOURCE",
      description =
          "Take the items from this profile, or from a file of one a line (- is standard input).")
  private @Nullable String source;

  @Option(
      names = {"-t", "--transfer"},
      description = "Transfer the source's MRSs.")
  private boolean transfer;

  @Option(
      names = {"-e", "--generate"},
      description = "Generate from the source's MRSs.")
  private boolean generate;

  @Option(
      names = "--all-results",
      description = "Take every MRS of a source item, not only the preferred or first one.")
  private boolean allResults;

  @Option(names = "--overwrite", description = "Replace the results that PROFILE has.")
  private boolean overwrite;

  @Option(
      names = "--compare",
      paramLabel = "OLD",
      description = "Report how PROFILE differs from this run or treebank. Needs no grammar.")
  private @Nullable Path old;

  @Option(
      names = "--by",
      paramLabel = "FIELD",
      split = ",",
      description =
          "What results are compared by: any of mrs, derivation and surface (default: all).")
  private Set<Comparison.Field> by = EnumSet.allOf(Comparison.Field.class);

  @Option(names = "--check", description = "Exit with 1 if the comparison finds a difference.")
  private boolean check;

  @Mixin private GrammarOptions options = new GrammarOptions();
  @Mixin private Input input = new Input(MAX_BYTES);
  @Mixin private ParseOptions parsing = new ParseOptions();
  @Mixin private TransferOptions transferring = new TransferOptions();
  @Mixin private GenerateOptions generating = new GenerateOptions();
  @Mixin private ModelOptions models = new ModelOptions();

  private int answered;
  private boolean malformed;

  private record Timed(Answer answer, Duration cpu, Duration real) {}

  @Override
  public Integer call() throws IOException {
    require(!(transfer && generate), "--transfer and --generate exclude each other");
    require(source != null || !(transfer || generate), "Name the MRSs with --source");
    require(old != null || !check, "--check goes with --compare");
    // Read first, since the new run may replace it.
    Comparison comparison = old == null ? null : new Comparison(new Profile(old), by);
    if (comparison == null || options.isGiven() || models.pack().isPresent() || source != null) {
      fill();
    }
    boolean differs =
        comparison != null
            && comparison.report(new Profile(profile), options.commandLine().getOut()::println);
    return malformed || (check && differs) ? 1 : 0;
  }

  private void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ParameterException(options.commandLine(), otherwise);
    }
  }

  private Suite suite() throws IOException {
    boolean meanings = transfer || generate;
    if (source == null || Files.isDirectory(Path.of(source))) {
      Profile items = new Profile(source == null ? profile : Path.of(source));
      return meanings ? Suite.ofResults(items, allResults) : Suite.ofItems(items, parsing.yy);
    }
    Stream<String> lines = input.read(source).lines();
    return Suite.ofLines(
        lines.map(line -> meanings && LineCommand.isRemark(line) ? "" : line).toList());
  }

  private void fill() throws IOException {
    Suite suite = suite();
    if (suite.inputs().isEmpty()) {
      String what = transfer || generate ? "MRSs" : "items";
      throw new CommandException(
          (source == null ? profile : Input.name(source)) + ": has no " + what + " to process");
    }
    PrintWriter err = options.commandLine().getErr();
    try (Run run = new Run(profile, suite, source == null, overwrite)) {
      Processor processor =
          transfer
              ? transferring.open(options, false)
              : generate ? generating.open(options, models) : parsing.open(options, models);
      try (InOrder jobs = new InOrder(options.threads);
          Progress progress = new Progress(err, suite.inputs().size(), "inputs")) {
        for (Suite.Input each : suite.inputs()) {
          jobs.submit(
              () -> timed(processor, suite.text(each)),
              timed -> record(each, timed, run, progress));
        }
        jobs.finish();
      }
      run.commit(models.pack().orElseGet(options::name), String.join(" ", arguments()));
    }
    err.println(
        "NOTE: %d / %d inputs have results in %s"
            .formatted(answered, suite.inputs().size(), profile));
  }

  private List<String> arguments() {
    return options.commandLine().getParseResult().originalArgs();
  }

  private Timed timed(Processor processor, String text) {
    long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    long real = System.nanoTime();
    Answer answer = options.answer(processor, text);
    return new Timed(
        answer,
        Duration.ofNanos(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu),
        Duration.ofNanos(System.nanoTime() - real));
  }

  private void record(Suite.Input each, Timed timed, Run run, Progress progress) {
    Answer answer = timed.answer;
    answered += answer.results.isEmpty() ? 0 : 1;
    String trouble = answer.limit == null ? answer.fault : "cut short: " + answer.limit;
    if (trouble != null) {
      malformed |= answer.fault != null;
      String level = answer.fault == null ? "WARNING" : "ERROR";
      progress.aside(
          () ->
              options
                  .commandLine()
                  .getErr()
                  .println(level + ": item " + each.id() + ": " + trouble));
    }
    run.add(
        each,
        new Run.Outcome(
            answer.results.stream().map(ProcessCommand::row).toList(),
            trouble == null ? String.join("; ", answer.notes) : trouble,
            trouble != null,
            timed.cpu,
            timed.real));
    progress.advance(1);
  }

  private static Run.Result row(Answer.Result result) {
    Derivation derivation = result.derivation();
    String tree = derivation == null ? "" : Udf.write(derivation);
    return new Run.Result(
        result.mrs(),
        result.root().isEmpty() ? tree : "(" + result.root() + " " + tree + ")",
        result.surface(),
        result.score());
  }
}
