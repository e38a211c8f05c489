package dev.wataru.app;

import dev.wataru.packs.CompiledPack;
import dev.wataru.packs.Pack;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Selector;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import dev.wataru.topology.Channels;
import dev.wataru.topology.ServiceSettings;
import dev.wataru.topology.Topic;
import dev.wataru.topology.TopicTranslator;
import dev.wataru.topology.stages.DirectTranslator;
import dev.wataru.topology.stages.Layout;
import dev.wataru.topology.stages.Packs;
import dev.wataru.topology.stages.Split;
import dev.wataru.topology.stages.Translator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wataru translate}. */
@Command(
    name = "translate",
    description = "Translate text through Kafka: an embedded broker, unless one is given.",
    sortOptions = false)
final class TranslateCommand implements Callable<Integer> {
  private static final String STDIN = "-";

  @Parameters(paramLabel = "FILE", description = "Text files; '-' or none for standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin private PackOptions pack = new PackOptions();

  @Option(names = "--from", paramLabel = "LANG", description = "The source language.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "LANG", description = "The target language.")
  private @Nullable String to;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "Try only this engine of the pack.")
  private @Nullable String engine;

  @Option(
      names = "--select",
      paramLabel = "HOW",
      description = "first (the default), or oracle: the closest to the reference.")
  private @Nullable Selector select;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description = "For oracle: a translation of each sentence, one a line.")
  private @Nullable String reference;

  @Option(names = "--lines", description = "Take each line as one sentence.")
  private boolean lines;

  @Option(
      names = "--explain",
      description = "Show each sentence's parse, rules and rivals, or where it was lost and why.")
  private boolean explain;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), or jsonl: one object a sentence.")
  private TranslationPrinter.Format format = TranslationPrinter.Format.text;

  @Option(names = "--direct", description = "Run the same stages with no broker.")
  private boolean direct;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Positive.class,
      description = "Sentences to work on at once (default: one for each core, at most 8).")
  private int threads = ServiceOptions.defaultThreads();

  @Mixin private ClusterOptions cluster = new ClusterOptions();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Positive.class,
      description =
          "Give up on a cluster that answers nothing for so long (default: ${DEFAULT-VALUE}).")
  private int timeout = 600;

  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if ((select == Selector.oracle) != (reference != null)) {
      throw usage("--select oracle and --reference go together");
    }
    if (direct && cluster.isGiven()) {
      throw usage("--direct uses no cluster, so it cannot go with --bootstrap-server");
    }
    List<Piece> pieces = new ArrayList<>();
    for (String file : files.isEmpty() ? List.of(STDIN) : files) {
      pieces.addAll(Piece.cut(file, read(file), lines));
    }
    List<Document> documents = documents(pieces);
    if (cluster.isGiven()) {
      remote(pieces, documents);
      return 0;
    }
    CompiledPack compiled = pack.load(commandLine().getErr()::println);
    Pack opened = compiled.open();
    Split.engines(new Packs.Choice(opened, opened.spec().direction(from, to)), engine);
    if (direct) {
      run(new DirectTranslator(opened, threads), pieces, documents);
    } else {
      embedded(compiled, pieces, documents);
    }
    return 0;
  }

  private void embedded(CompiledPack compiled, List<Piece> pieces, List<Document> documents)
      throws IOException, InterruptedException {
    Duration cap = compiled.manifest().spec().budgets().clock();
    try (var state = StateFolder.of(null);
        var local =
            new LocalService(
                compiled,
                true,
                cluster.prefix(),
                new ServiceSettings(ServiceSettings.ALL_STAGES, threads, cap, state.path(), true),
                new LocalService.Ports(0, 0));
        var translator =
            new TopicTranslator(local.channels(), Duration.ofDays(1), local.service().failure())) {
      run(translator, pieces, documents);
    }
  }

  private void remote(List<Piece> pieces, List<Document> documents) throws InterruptedException {
    if (pack.named().filter(name -> name.contains("/")).isPresent()) {
      throw usage("with --bootstrap-server, --pack is the name of a published pack, not a folder");
    }
    Channels channels = cluster.channels();
    channels.cluster().require(Topic.DOCUMENTS);
    documents.forEach(document -> document.setPack(pack.named().orElse(null)));
    try (var translator =
        new TopicTranslator(channels, Duration.ofSeconds(timeout), new CompletableFuture<>())) {
      run(translator, pieces, documents);
    }
  }

  private void run(Translator translator, List<Piece> pieces, List<Document> documents)
      throws InterruptedException {
    PrintWriter err = commandLine().getErr();
    var printer = new TranslationPrinter(commandLine().getOut(), err, format, explain);
    try (var progress = new Progress(err, sentences(pieces), "sentences")) {
      Iterator<Piece> next = pieces.iterator();
      translator.translate(
          documents,
          result -> {
            Piece piece = next.next();
            progress.aside(() -> printer.print(piece, result));
            progress.advance(piece.sentences().size());
          });
    }
    printer.finish();
  }

  private List<Document> documents(List<Piece> pieces) throws IOException {
    List<String> references = List.of();
    if (reference != null) {
      references = Layout.of(read(reference), true).sentences();
      if (references.size() != sentences(pieces)) {
        throw new SourceException(
            reference,
            "has %d references for %d sentences%s"
                .formatted(
                    references.size(),
                    sentences(pieces),
                    lines ? "" : "; --lines takes each line of the input as one"));
      }
    }
    List<Document> documents = new ArrayList<>();
    int used = 0;
    for (Piece piece : pieces) {
      int count = reference == null ? 0 : piece.sentences().size();
      List<String> own = references.subList(used, used + count);
      used += count;
      documents.add(
          new Document(
              piece.text(), null, from, to, null, null, engine, select, own, lines, explain));
    }
    return documents;
  }

  private static int sentences(List<Piece> pieces) {
    return pieces.stream().mapToInt(piece -> piece.sentences().size()).sum();
  }

  private static String read(String file) throws IOException {
    var source = new DiskSource();
    return file.equals(STDIN)
        ? source.read(System.in, "standard input")
        : source.read(Path.of(file));
  }

  private picocli.CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }

  private ParameterException usage(String message) {
    return new ParameterException(commandLine(), message);
  }
}
