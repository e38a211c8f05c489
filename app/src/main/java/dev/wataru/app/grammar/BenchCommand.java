package dev.wataru.app.grammar;

import dev.wataru.app.Positive;
import dev.wataru.app.Progress;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.lab.bench.Ace;
import dev.wataru.lab.bench.Engines;
import dev.wataru.lab.bench.GoldBench;
import dev.wataru.lab.bench.PeerBench;
import dev.wataru.lab.bench.Tally;
import dev.wataru.lab.bench.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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
  private static final int PEER_INPUTS = 300;

  /** What is measured. */
  enum Measure {
    GOLD,
    RANKING,
    AGREEMENT,
    SPEED
  }

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "MEASURE",
      description = {
        "gold: gold derivations in our forest.",
            "ranking: gold derivations ranked first by the count model.",
        "agreement: inputs with the same results as ACE.", "speed: CPU time as a ratio to ACE's."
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

  @Option(
      names = "--ace",
      paramLabel = "FILE",
      description = "The ACE program, for agreement and speed.")
  @Nullable Path ace;

  @Option(
      names = "--limit",
      paramLabel = "N",
      converter = Positive.class,
      description =
          "The first N inputs for ACE (default: 300), or N gold items spread evenly (default: all).")
  @Nullable Integer limit;

  @Option(
      names = "-n",
      paramLabel = "N",
      converter = Positive.class,
      description = "Results asked for in ranking and speed (default: 1).")
  int best = 1;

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
    boolean gold = measure == Measure.GOLD || measure == Measure.RANKING;
    if (gold && !tasks.stream().allMatch(Task::parses)) {
      throw new ParameterException(commandLine(), "Only the parsing tasks have treebanks");
    }
    Engines engines = new ImageCache(cache.folder, commandLine().getErr()::println);
    for (Task task : tasks.isEmpty() ? List.of(Task.values()) : tasks) {
      if (!gold) {
        withAce(task, folder, engines);
      } else if (task.parses()) {
        withTreebank(task, new GoldBench(task, folder, engines));
      }
    }
    return 0;
  }

  private void withTreebank(Task task, GoldBench bench) throws IOException {
    List<Treebank.Item> all = measure == Measure.GOLD ? bench.replayable() : bench.heldOut();
    int count = limit == null ? all.size() : Math.min(limit, all.size());
    List<Treebank.Item> items =
        IntStream.range(0, count).mapToObj(i -> all.get(i * all.size() / count)).toList();
    try (Progress progress = progress(count, "items")) {
      Runnable step = () -> progress.advance(1);
      report(
          task,
          measure == Measure.GOLD
              ? bench.replay(items, step)
              : bench.rank(items, bench.train(), best, step),
          progress);
    }
  }

  private void withAce(Task task, Path folder, Engines engines) throws IOException {
    Path program = ace;
    if (program == null || !Files.isRegularFile(program) || !Files.isExecutable(program)) {
      throw new ParameterException(commandLine(), "Name ACE's program file with --ace FILE");
    }
    int count = Objects.requireNonNullElse(limit, PEER_INPUTS);
    PeerBench bench;
    try (Progress progress = progress(count, "answers of ACE")) {
      Ace peer = new Ace(program.toAbsolutePath(), folder, cache.folder.resolve("ace"));
      bench = new PeerBench(task, count, folder, peer, engines, () -> progress.advance(1));
    }
    try (Progress progress =
        progress(measure == Measure.SPEED ? count - count / 2 : count, "inputs")) {
      Runnable step = () -> progress.advance(1);
      if (measure == Measure.SPEED) {
        print(task, bench.speed(best, step), progress);
      } else {
        report(task, bench.agreement(step), progress);
      }
    }
  }

  private void report(Task task, Tally tally, Progress progress) throws IOException {
    print(task, tally, progress);
    Path folder =
        Files.createDirectories(
            Objects.requireNonNullElse(failures, cache.folder.resolve("failures")));
    Path file = Files.writeString(folder.resolve(name() + "-" + task + ".txt"), tally.failures());
    if (!tally.failures().isEmpty()) {
      progress.aside(() -> commandLine().getErr().println("The failing items are in " + file));
    }
  }

  private void print(Task task, Object figure, Progress progress) {
    progress.aside(() -> commandLine().getOut().println(name() + " " + task + ": " + figure));
  }

  private String name() {
    return measure.name().toLowerCase(Locale.ROOT);
  }

  private Progress progress(int total, String unit) {
    return new Progress(commandLine().getErr(), total, unit);
  }

  private CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }
}
