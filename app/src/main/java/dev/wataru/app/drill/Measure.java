package dev.wataru.app.drill;

import dev.wataru.app.CommandException;
import dev.wataru.app.PackOptions;
import dev.wataru.app.Positive;
import dev.wataru.packs.CompiledPack;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Status;
import dev.wataru.schemas.Translation;
import dev.wataru.topology.stages.DirectTranslator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures workers, with the broker and the client on the same machine. */
@Command(name = "measure", description = "Measure a private cluster.", sortOptions = false)
final class Measure implements Callable<Integer> {
  private static final int LATENCY_SAMPLES = 21;
  private static final int TERMS = 5;
  private static final int GROWTH = 10;
  private static final Duration PAUSE = Duration.ofMillis(600);
  private static final Duration REST = Duration.ofSeconds(10);

  enum Subject {
    throughput,
    latency,
    idle,
    glossary,
    growth,
    scaling,
    limits,
    gateway
  }

  /** Prints a line of results. */
  interface Report {
    void line(String format, Object... values);
  }

  private interface TermAdder {
    void add(String source, String target) throws IOException, InterruptedException;
  }

  @Parameters(arity = "1..*", paramLabel = "WHAT", description = "Any of ${COMPLETION-CANDIDATES}.")
  private Set<Subject> subjects = EnumSet.noneOf(Subject.class);

  @Mixin private PackOptions pack = new PackOptions();
  @Mixin private Corpus corpus = new Corpus();

  @Option(
      names = "--sentences",
      paramLabel = "N",
      converter = Positive.class,
      description = "In a pass, each as a document (default: ${DEFAULT-VALUE}).")
  private int count = 1_000;

  @Option(
      names = "--passes",
      paramLabel = "N",
      converter = Positive.class,
      description = "All but the last warm up (default: ${DEFAULT-VALUE}).")
  private int passes = 3;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Positive.class,
      description = "Of a worker, and of --direct (default: ${DEFAULT-VALUE}).")
  private int threads = 1;

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "Of a worker (default: ${DEFAULT-VALUE}).")
  private String heap = "2g";

  @Spec private @Nullable CommandSpec spec;

  private int workers;
  private int terms;
  private List<String> sentences = List.of();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<String> all = corpus.sentences();
    sentences = IntStream.range(0, count).mapToObj(index -> all.get(index % all.size())).toList();
    CompiledPack compiled = pack.load(Objects.requireNonNull(spec).commandLine().getErr()::println);
    try (var rig = new Rig()) {
      rig.start(compiled);
      var meter = new Meter(addWorker(rig));
      try (var traffic = new Traffic(rig, Duration.ofMinutes(3))) {
        if (subjects.contains(Subject.throughput)) {
          throughput(compiled, rig, traffic, meter);
        } else if (!Set.of(Subject.scaling, Subject.limits, Subject.gateway)
            .containsAll(subjects)) {
          rate("one worker", passes - 1, rig, traffic);
        }
        if (subjects.contains(Subject.latency)) {
          latency(traffic);
        }
        if (subjects.contains(Subject.idle)) {
          idle(rig);
        }
        if (subjects.contains(Subject.growth)) {
          growth(rig, traffic, meter);
        }
        if (subjects.contains(Subject.scaling)) {
          scaling(rig, traffic);
        }
        if (subjects.contains(Subject.glossary)) {
          glossary("the command", traffic, (source, target) -> addTerm(rig, source, target));
        }
        if (subjects.contains(Subject.limits)) {
          new LimitTrial(rig, traffic, this::report).run();
        }
        if (subjects.contains(Subject.gateway)) {
          var trial = new GatewayTrial(meter.server(), shortest(traffic), this::report);
          trial.load(meter);
          trial.latency(traffic);
          glossary("the request", traffic, trial::addTerm);
          trial.outage(rig.broker);
        }
      }
      rig.passed();
    }
    return 0;
  }

  /** Two workers, and then the first alone, which is by then no colder. */
  private void scaling(Rig rig, Traffic traffic) throws IOException, InterruptedException {
    Child second = addWorker(rig);
    // Each gets half of a pass, so they take twice as many to warm up.
    double two = rate("two workers", 2 * passes, rig, traffic);
    second.stop();
    traffic.translate(sentences.subList(0, Math.min(count, LATENCY_SAMPLES)));
    double one = rate("one worker", 1, rig, traffic);
    report("two workers: %.2f times one", two / one);
  }

  private Child addWorker(Rig rig) throws IOException, InterruptedException {
    Child worker =
        rig.worker(workers++, threads, subjects.contains(Subject.gateway), "-Xmx" + heap);
    worker.await(Child.READY);
    return worker;
  }

  private void report(String format, Object... values) {
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    out.println(String.format(Locale.ROOT, format, values));
  }

  /** The two take turns, so that a change in the machine's speed touches both. */
  private void throughput(CompiledPack compiled, Rig rig, Traffic traffic, Meter meter)
      throws IOException, InterruptedException {
    var translator = new DirectTranslator(compiled.open(), threads);
    List<Document> documents = sentences.stream().map(Corpus::document).toList();
    for (int pass = 1; pass <= passes; pass++) {
      var usage = new Usage(rig.running());
      long start = System.nanoTime();
      translator.translate(documents, result -> {});
      double direct = count * 1e9 / (System.nanoTime() - start);
      report("--direct: %.1f sentences/s; %s", direct, usage.describe());
      double kafka = rate("one worker", 1, rig, traffic);
      report("pass %d: through Kafka, %.0f%% of --direct", pass, 100 * kafka / direct);
    }
    report(
        "longest work on one record, of late: %.2f s; %.0f answers of all passes met the time cap",
        meter.read("wataru_stage_seconds_max").max().orElseThrow(),
        meter.read("wataru_sentences_unrepeatable_total").sum());
  }

  /** The sentences a second of the last pass. */
  private double rate(String what, int times, Rig rig, Traffic traffic) {
    double rate = 0;
    for (int pass = 1; pass <= times; pass++) {
      var usage = new Usage(rig.running());
      rate = count / seconds(traffic, sentences);
      report("%s: %.1f sentences/s; %s", what, rate, usage.describe());
    }
    return rate;
  }

  /** From sending the first of some texts to reading the last translation. */
  private static double seconds(Traffic traffic, List<String> texts) {
    long start = System.nanoTime();
    traffic.translate(texts);
    return (System.nanoTime() - start) / 1e9;
  }

  /** The shortest sentences that are translated whole, so that each passes through every stage. */
  private List<String> shortest(Traffic traffic) {
    List<String> candidates =
        sentences.stream()
            .distinct()
            .sorted(Comparator.comparingInt(String::length))
            .limit(4L * LATENCY_SAMPLES)
            .toList();
    List<Translation> answers = traffic.translate(candidates);
    List<String> whole =
        IntStream.range(0, candidates.size())
            .filter(index -> answers.get(index).getStatus() == Status.translated)
            .mapToObj(candidates::get)
            .toList();
    if (whole.isEmpty()) {
      throw new CommandException("the pack translates none of the corpus's short sentences");
    }
    return whole;
  }

  private void latency(Traffic traffic) throws InterruptedException {
    List<String> texts = shortest(traffic);
    double[] millis = new double[LATENCY_SAMPLES];
    for (int index = 0; index < millis.length; index++) {
      Thread.sleep(PAUSE.toMillis());
      millis[index] = 1e3 * seconds(traffic, List.of(texts.get(index % texts.size())));
    }
    Arrays.sort(millis);
    report(
        "one short sentence on an idle service: median %.0f ms, longest %.0f ms, of %d",
        millis[millis.length / 2], millis[millis.length - 1], millis.length);
  }

  private void idle(Rig rig) throws InterruptedException {
    Thread.sleep(REST.toMillis());
    var usage = new Usage(rig.running());
    Thread.sleep(REST.toMillis());
    report("idle; %s", usage.describe());
  }

  private static void addTerm(Rig rig, String source, String target)
      throws IOException, InterruptedException {
    Path file = Files.writeString(rig.folder.resolve("term.csv"), source + "," + target + "\n");
    rig.command("rules", "add", file.toString()).finish();
  }

  /** Adds Japanese nouns that no pack has, one at a time. */
  private void glossary(String way, Traffic traffic, TermAdder adder)
      throws IOException, InterruptedException {
    List<String> times = new ArrayList<>();
    for (int index = 0; index < TERMS; index++) {
      String source = "ポッド" + "ラリルレロマミムメモ".charAt(terms);
      String target = "pod" + (char) ('a' + terms++) + "n";
      List<String> sentence = List.of("彼は" + source + "を買った。");
      long start = System.nanoTime();
      adder.add(source, target);
      while (!traffic.translate(sentence).get(0).getText().contains(target)) {
        if (System.nanoTime() - start > Duration.ofMinutes(1).toNanos()) {
          throw new CommandException("the term " + source + " did not change " + sentence.get(0));
        }
      }
      times.add(String.format(Locale.ROOT, "%.1f", (System.nanoTime() - start) / 1e9));
    }
    report("a new term, from %s to a changed answer: %s s", way, String.join(", ", times));
  }

  private void growth(Rig rig, Traffic traffic, Meter meter)
      throws IOException, InterruptedException {
    List<String> longer =
        Collections.nCopies(GROWTH, sentences).stream().flatMap(List::stream).toList();
    for (boolean joined : List.of(false, true)) {
      for (List<String> texts : List.of(sentences, longer)) {
        double time = seconds(traffic, joined ? List.of(String.join("\n", texts)) : texts);
        report(
            "%s of %d sentences: %.1f s; then heap %.0f MB, %.0f entries in stores, %.1f MB on disk",
            joined ? "one document" : "a stream",
            texts.size(),
            time,
            meter.liveHeap() / 1e6,
            meter.read("wataru_store_entries").sum(),
            size(rig.state(0).resolve("stores")) / 1e6);
      }
    }
  }

  private static long size(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
