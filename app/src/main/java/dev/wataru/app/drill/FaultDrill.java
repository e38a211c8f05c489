package dev.wataru.app.drill;

import dev.wataru.app.CommandException;
import dev.wataru.app.PackOptions;
import dev.wataru.app.Positive;
import dev.wataru.packs.CompiledPack;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Translation;
import dev.wataru.topology.Administration;
import dev.wataru.topology.Cluster;
import dev.wataru.topology.DeadLetters;
import dev.wataru.topology.ServiceSettings;
import dev.wataru.topology.Topic;
import dev.wataru.topology.stages.DirectTranslator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Sends documents in one round for each fault, strikes in mid-round, and audits the topics. */
@Command(
    name = "faults",
    description =
        "Break a cluster under load, and fail if a translation is lost, doubled or wrong.",
    sortOptions = false)
final class FaultDrill implements Callable<Integer> {
  private static final long SEED = 1;
  private static final int MOST_SENTENCES = 2;

  /** Documents share this many texts of short sentences, as the drill is not of the engines. */
  private static final int TEXTS = 251;

  /** A worker lives too briefly to gain from the optimising compiler. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private static final Duration SPACING = Duration.ofMillis(10);

  /** Longer than a stage retries, so that its thread dies and is replaced. */
  private static final Duration OUTAGE = ServiceSettings.REGISTRY_PATIENCE.plusSeconds(8);

  enum Fault {
    kill,
    broker,
    stop,
    registry,
    wipe,
    pack
  }

  @Mixin private PackOptions pack = new PackOptions();

  @Option(
      names = "--changed-pack",
      required = true,
      paramLabel = "DIR",
      description = "A version of the pack that translates some of the corpus differently.")
  private @Nullable Path changedPack;

  @Mixin private Corpus corpus = new Corpus();

  @Option(
      names = "--documents",
      paramLabel = "N",
      converter = Positive.class,
      description = "Default: ${DEFAULT-VALUE}.")
  private int count = 5_000;

  @Option(
      names = "--workers",
      paramLabel = "N",
      converter = Positive.class,
      description = "Default: ${DEFAULT-VALUE}.")
  private int workerCount = 2;

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "Of a worker (default: ${DEFAULT-VALUE}).")
  private String heap = "512m";

  @Option(
      names = "--faults",
      paramLabel = "FAULT",
      split = ",",
      defaultValue = "kill,kill,broker,kill,registry,pack,kill,wipe,kill,stop",
      description = "In order (default: ${DEFAULT-VALUE}).")
  private List<Fault> faults = List.of();

  @Option(
      names = "--plant",
      description =
          "Write a second, altered copy of one translation, to show that the drill fails.")
  private boolean plant;

  @Spec private @Nullable CommandSpec spec;

  private final Map<String, Document> documents = new LinkedHashMap<>();
  private final List<Child> workers = new ArrayList<>();
  private int struck;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    Consumer<String> progress = spec.commandLine().getErr()::println;
    compose(corpus.sentences());
    List<CompiledPack> packs =
        List.of(pack.load(progress), pack.load(Objects.requireNonNull(changedPack), progress));
    try (var rig = new Rig()) {
      progress.accept("Starting; the logs are in " + rig.folder);
      rig.start(packs.get(0));
      for (int number = 0; number < workerCount; number++) {
        workers.add(rig.worker(number, 1, false, "-Xmx" + heap, QUICK_START));
      }
      Map<String, Map<String, String>> direct = new HashMap<>();
      for (CompiledPack version : packs) {
        direct.put(version.manifest().version(), direct(version));
      }
      List<String> sent = run(rig, packs.get(1), out);
      for (Child worker : workers) {
        worker.stop();
      }
      Map<String, List<Translation>> received = translations(rig);
      List<String> found = new ArrayList<>(Ledger.faults(sent, direct, received));
      found.addAll(leftovers(rig));
      if (sent.size() < count) {
        found.add("the service stopped answering");
      }
      long changed = changed(received, direct, packs.get(0).manifest().version());
      if (faults.contains(Fault.pack) && changed == 0) {
        found.add("the pack change changed no translation");
      }
      out.printf(
          "%d documents sent, %d answered; %d read differently under the changed pack%n",
          sent.size(), received.size(), changed);
      if (!found.isEmpty()) {
        throw new CommandException(
            "the drill failed: " + String.join("; ", found) + "; the logs are in " + rig.folder);
      }
      out.println("None lost, none doubled, each equal to --direct; the stores are empty");
      rig.passed();
    }
    return 0;
  }

  private void compose(List<String> sentences) {
    List<String> shorter =
        sentences.stream()
            .sorted(Comparator.comparingInt(String::length))
            .limit((sentences.size() + 3) / 4)
            .toList();
    var random = new Random(SEED);
    List<Document> texts = new ArrayList<>();
    while (texts.size() < TEXTS) {
      texts.add(
          Corpus.document(
              random
                  .ints(1 + random.nextInt(MOST_SENTENCES), 0, shorter.size())
                  .mapToObj(shorter::get)
                  .collect(Collectors.joining("\n"))));
    }
    for (int index = 0; index < count; index++) {
      documents.put("d" + index, texts.get(index % TEXTS));
    }
  }

  private Map<String, String> direct(CompiledPack version) throws InterruptedException {
    List<Document> distinct = documents.values().stream().distinct().toList();
    List<String> results = new ArrayList<>();
    new DirectTranslator(version.open(), Runtime.getRuntime().availableProcessors())
        .translate(distinct, result -> results.add(result.translation().getText()));
    Map<Document, String> byDocument = new HashMap<>();
    for (int index = 0; index < distinct.size(); index++) {
      byDocument.put(distinct.get(index), results.get(index));
    }
    Map<String, String> texts = new HashMap<>();
    documents.forEach(
        (id, document) -> texts.put(id, Objects.requireNonNull(byDocument.get(document))));
    return texts;
  }

  /** Runs the rounds, until one is not answered whole, and gives the ids that were sent. */
  private List<String> run(Rig rig, CompiledPack changed, PrintWriter out)
      throws IOException, InterruptedException {
    List<String> ids = List.copyOf(documents.keySet());
    int foreign = registerForeignSchema(rig);
    int sent = 0;
    try (var traffic = new Traffic(rig, Duration.ofMinutes(2))) {
      boolean whole = true;
      for (int round = 0; round < faults.size() && whole; round++) {
        for (Child worker : workers) {
          worker.await(Child.READY);
        }
        Fault fault = faults.get(round);
        int end = (round + 1) * count / faults.size();
        int middle = (sent + end) / 2;
        for (; sent < middle; sent++) {
          traffic.send(ids.get(sent), document(ids.get(sent)));
          Thread.sleep(SPACING.toMillis());
        }
        long start = System.nanoTime();
        String what = strike(rig, fault, changed);
        for (String id : ids.subList(sent, end)) {
          if (fault == Fault.registry) {
            traffic.send(id, foreignDocument(foreign, document(id).getText()));
          } else {
            traffic.send(id, document(id));
          }
          Thread.sleep(SPACING.toMillis());
        }
        sent = end;
        if (fault == Fault.registry) {
          Thread.sleep(OUTAGE.toMillis());
          rig.registry.start().await(Child.READY);
        }
        whole = traffic.await();
        out.printf(
            Locale.ROOT,
            "%-36s %s %.1f s later%n",
            what,
            whole ? "all answered" : "gave up",
            (System.nanoTime() - start) / 1e9);
      }
      if (plant) {
        Translation copy = translations(rig).values().iterator().next().get(0);
        copy.setText(copy.getText() + " (planted)");
        traffic.write(Topic.TRANSLATIONS, ids.get(0), rig.channels.translations.encode(copy));
        traffic.flush();
      }
      for (Child worker : workers) {
        worker.await(Child.READY);
      }
      awaitIdle(rig);
    }
    return ids.subList(0, sent);
  }

  private Document document(String id) {
    return Objects.requireNonNull(documents.get(id));
  }

  /** A killed worker is started again at once, as a supervisor would start it. */
  private String strike(Rig rig, Fault fault, CompiledPack changed)
      throws IOException, InterruptedException {
    int number = struck % workers.size();
    Child worker = workers.get(number);
    return switch (fault) {
      case kill -> {
        struck++;
        worker.kill();
        worker.start();
        yield "kill -9 of worker " + number;
      }
      case wipe -> {
        worker.stop();
        Rig.delete(rig.state(number));
        worker.start();
        yield "state of worker " + number + " wiped";
      }
      case broker -> {
        rig.broker.stop();
        rig.broker.start();
        yield "broker restarted";
      }
      case stop -> {
        rig.broker.kill();
        long start = System.nanoTime();
        worker.stop();
        long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
        rig.broker.start();
        worker.start();
        yield "no broker, worker " + number + " stopped in " + seconds + " s";
      }
      case registry -> {
        rig.registry.kill();
        yield "registry down for " + OUTAGE.toSeconds() + " s";
      }
      case pack -> {
        rig.activate(changed);
        yield "pack changed";
      }
    };
  }

  /** Workers keep the schemas that they know, so only a new one makes them feel an outage. */
  private static int registerForeignSchema(Rig rig) {
    return rig.schemas.register(
        "drill-value",
        SchemaBuilder.record(Document.class.getName()).fields().requiredString("text").endRecord());
  }

  private static byte[] foreignDocument(int schema, String text) throws IOException {
    var value = new ByteArrayOutputStream();
    value.write(ByteBuffer.allocate(1 + Integer.BYTES).putInt(1, schema).array());
    BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(value, null);
    encoder.writeString(text);
    return value.toByteArray();
  }

  /** A double may yet be on its way, so this waits until no stage's lag changes any more. */
  private static void awaitIdle(Rig rig) throws InterruptedException {
    try (var administration = new Administration(rig.channels.cluster())) {
      List<Administration.StageStatus> before = List.of();
      for (var now = administration.stages(); !now.equals(before); now = administration.stages()) {
        before = now;
        Thread.sleep(1_000);
      }
    }
  }

  /** Reads the topic afresh from its start. */
  private static Map<String, List<Translation>> translations(Rig rig) {
    Map<String, List<Translation>> received = new HashMap<>();
    try (var consumer = rig.channels.cluster().consumer(Topic.TRANSLATIONS)) {
      rig.channels
          .cluster()
          .drain(
              consumer,
              records ->
                  records.forEach(
                      record ->
                          received
                              .computeIfAbsent(Traffic.key(record), unused -> new ArrayList<>())
                              .add(rig.channels.translations.decode(record.value()))));
    }
    return received;
  }

  private static List<String> leftovers(Rig rig) {
    List<String> found = new ArrayList<>();
    Cluster cluster = rig.channels.cluster();
    long letters = DeadLetters.count(cluster);
    if (letters > 0) {
      found.add(letters + " dead letters");
    }
    try (var administration = new Administration(cluster)) {
      long entries = administration.storedEntries();
      if (entries > 0) {
        found.add(entries + " entries left in the stores");
      }
    }
    return found;
  }

  private static long changed(
      Map<String, List<Translation>> received,
      Map<String, Map<String, String>> direct,
      String first) {
    Map<String, String> before = direct.getOrDefault(first, Map.of());
    return received.entrySet().stream()
        .filter(entry -> !first.equals(entry.getValue().get(0).getVersion()))
        .filter(entry -> !entry.getValue().get(0).getText().equals(before.get(entry.getKey())))
        .count();
  }
}
