package dev.wataru.app.grammar;

import dev.wataru.api.FanOut;
import dev.wataru.app.Positive;
import dev.wataru.app.pack.PackCommand;
import dev.wataru.lab.bench.Ace;
import dev.wataru.lab.bench.AgreementBench;
import dev.wataru.lab.bench.GoldBench;
import dev.wataru.lab.bench.PipelineBench;
import dev.wataru.lab.bench.Report;
import dev.wataru.lab.bench.Setup;
import dev.wataru.lab.bench.SpeedBench;
import dev.wataru.lab.bench.StartBench;
import dev.wataru.lab.bench.StrainBench;
import dev.wataru.lab.bench.Task;
import dev.wataru.lab.bench.ThreadBench;
import dev.wataru.lab.bench.Translating;
import dev.wataru.packs.BuildCache;
import dev.wataru.packs.Pack;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Format;
import dev.wataru.schemas.Selector;
import dev.wataru.schemas.Status;
import dev.wataru.topology.stages.DirectTranslator;
import dev.wataru.topology.stages.Packs;
import dev.wataru.topology.stages.Split;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wataru bench}. */
@Command(
    name = "bench",
    description = "Measure the HPSG engine against treebanks and against ACE.",
    sortOptions = false)
public final class BenchCommand implements Callable<Integer> {
  private static final int ALL = Integer.MAX_VALUE;

  /** What is measured, on how many inputs by default, and for which tasks. */
  enum Measure {
    GOLD(ALL, Task.JACY_PARSE, Task.ERG_PARSE),
    RANKING(ALL, Task.JACY_PARSE, Task.ERG_PARSE),
    ROUNDTRIP(ALL, Task.ERG_GENERATE),
    AGREEMENT(300, Task.values()),
    SPEED(1000, Task.values()),
    THREADS(1000, Task.JACY_PARSE, Task.ERG_PARSE),
    START(1, Task.JACY_PARSE, Task.ERG_PARSE),
    LONG(ALL, Task.JACY_PARSE),
    PIPELINE(1000),
    HEAP(ALL);

    private final int inputs;
    private final List<Task> tasks;

    Measure(int inputs, Task... tasks) {
      this.inputs = inputs;
      this.tasks = List.of(tasks);
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "MEASURE",
      description = {
        "gold: gold derivations in our forest.",
        "ranking: gold derivations ranked first.",
        "roundtrip: parses that generate, and their BLEU.",
        "agreement: inputs with the same results as ACE.",
        "speed: CPU time beside ACE's.",
        "threads: two threads beside one.",
        "start: from the start of a process to its first parse.",
        "long: long sentences that we and ACE parse.",
        "pipeline: a pack's CPU time beside a chain of ACEs.",
        "heap: a pack on two threads, in the heap that WATARU_OPTS allows."
      })
  Measure measure = Measure.GOLD;

  @Parameters(
      index = "1..*",
      paramLabel = "TASK",
      description = "Any of ${COMPLETION-CANDIDATES} (default: all that apply).")
  List<Task> tasks = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "${env:WATARU_DATA}",
      description = "The data folder (default: WATARU_DATA).")
  @Nullable Path data;

  @Option(names = "--ace", paramLabel = "FILE", description = "The ACE program.")
  @Nullable Path ace;

  @Option(
      names = "--models",
      paramLabel = "DIR",
      description = "Take the models in DIR/jacy and DIR/erg (default: train them).")
  @Nullable Path models;

  @Option(
      names = "--pack",
      paramLabel = "PACK",
      description = "The pack for pipeline and heap (default: ja-en).")
  String pack = "ja-en";

  @Option(
      names = "--limit",
      paramLabel = "N",
      converter = Positive.class,
      description =
          "The number of inputs (default: 1000 where they are timed, 300 for agreement, else all).")
  @Nullable Integer limit;

  @Option(
      names = "-n",
      paramLabel = "N",
      converter = Positive.class,
      description = "Results asked for (default: 5 in speed and threads, 1 in ranking).")
  @Nullable Integer best;

  @Option(
      names = "--failures",
      paramLabel = "DIR",
      description = "Where failing items are written (default: failures in the cache).")
  @Nullable Path failures;

  @Mixin CacheOption cache = new CacheOption();

  @Override
  public Integer call() throws IOException {
    Path folder = data;
    if (folder == null) {
      throw new ParameterException(
          commandLine(), "Name the data folder with --data DIR or WATARU_DATA");
    }
    if (!measure.tasks.containsAll(tasks)) {
      throw new ParameterException(
          commandLine(),
          measure
              + (measure.tasks.isEmpty()
                  ? " takes no task"
                  : " takes only the tasks " + measure.tasks));
    }
    Consumer<String> notes = commandLine().getErr()::println;
    Setup setup =
        new Setup(folder, new ImageCache(cache.folder, notes), models, cache.folder, notes);
    int count = Objects.requireNonNullElse(limit, measure.inputs);
    if (measure.tasks.isEmpty()) {
      try (BenchReport report = report(measure.toString())) {
        withPack(folder, count, setup, report);
      }
    }
    for (Task task : tasks.isEmpty() ? measure.tasks : tasks) {
      try (BenchReport report = report(measure + " " + task)) {
        run(task, folder, count, setup, report);
      }
    }
    return 0;
  }

  private void run(Task task, Path folder, int count, Setup setup, Report report)
      throws IOException {
    int most =
        Objects.requireNonNullElse(best, measure == Measure.RANKING ? 1 : FanOut.DEFAULT.parses());
    switch (measure) {
      case GOLD -> new GoldBench(task, count, setup, report).replay();
      case RANKING -> new GoldBench(task, count, setup, report).rank(most);
      case ROUNDTRIP -> new GoldBench(task, count, setup, report).roundTrip();
      case AGREEMENT -> AgreementBench.run(task, count, setup, peer(folder), report);
      case SPEED -> SpeedBench.run(task, count, most, setup, peer(folder), report);
      case THREADS -> ThreadBench.run(task, count, most, setup, report);
      case START -> StartBench.run(task, parseCommand(), setup, peer(folder), report);
      case LONG -> StrainBench.longSentences(task, count, setup, peer(folder), report);
      default -> throw new IllegalStateException(measure + " has no tasks");
    }
  }

  private void withPack(Path folder, int count, Setup setup, Report report) throws IOException {
    Ace peer = measure == Measure.PIPELINE ? peer(folder) : null;
    Pack opened =
        new BuildCache(cache.folder.resolve("builds"))
            .load(PackCommand.locate(pack), folder, commandLine().getErr()::println)
            .open();
    Split.engines(
        new Packs.Choice(opened, opened.spec().direction(null, null)), PipelineBench.ENGINE);
    Translating translating = (sentences, threads) -> translate(opened, sentences, threads);
    if (peer == null) {
      StrainBench.heap(count, folder, translating, report);
    } else {
      new PipelineBench(opened, translating).run(count, setup, peer, report);
    }
  }

  private static List<Optional<String>> translate(Pack pack, List<String> sentences, int threads)
      throws IOException {
    List<Optional<String>> texts = new ArrayList<>();
    try {
      new DirectTranslator(pack, threads)
          .translate(
              sentences.stream().map(BenchCommand::document).toList(),
              result ->
                  texts.add(
                      result.translation().getSentences().stream()
                          .filter(answer -> answer.getStatus() == Status.translated)
                          .map(answer -> answer.getText())
                          .findFirst()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
    return texts;
  }

  private static Document document(String sentence) {
    return Document.newBuilder()
        .setText(sentence)
        .setFormat(Format.text)
        .setLines(true)
        .setEngine(PipelineBench.ENGINE)
        .setSelect(Selector.first)
        .build();
  }

  private Ace peer(Path folder) {
    Path program = ace;
    if (program == null || !Files.isRegularFile(program) || !Files.isExecutable(program)) {
      throw new ParameterException(commandLine(), "Name ACE's program file with --ace FILE");
    }
    return new Ace(program.toAbsolutePath(), folder, cache.folder.resolve("ace"));
  }

  /** The launcher of this installation or clone, since users wait for that too. */
  private List<String> parseCommand() {
    Path home = Path.of(System.getProperty("wataru.home", ""));
    Path launcher =
        Files.exists(home.resolve("bin/wataru"))
            ? home.resolve("bin/wataru")
            : home.resolve("wataru");
    return List.of(
        launcher.toAbsolutePath().toString(), "parse", "--cache", cache.folder.toString());
  }

  private BenchReport report(String title) {
    Path folder = Objects.requireNonNullElse(failures, cache.folder.resolve("failures"));
    return new BenchReport(title, folder, commandLine().getOut(), commandLine().getErr());
  }

  private CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }
}
