package dev.wataru.app;

import dev.wataru.schemas.Document;
import dev.wataru.schemas.Format;
import dev.wataru.semantics.SourceException;
import dev.wataru.topology.stages.Translator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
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
  @Parameters(
      paramLabel = "FILE",
      description = "Text, Markdown or HTML files; '-' or none for standard input.")
  private List<String> files = new ArrayList<>();

  @Mixin private Input input = new Input(Input.TEXT_BYTES);

  @Mixin private TranslatorOptions options = new TranslatorOptions();

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description = "For oracle: a translation of each sentence, one a line.")
  private @Nullable String reference;

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      description = "text, markdown or html (default: by each file's name).")
  private @Nullable Format inputFormat;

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

  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (options.isOracle() != (reference != null)) {
      throw usage("--select oracle and --reference go together");
    }
    List<Piece> pieces = new ArrayList<>();
    for (String file : files.isEmpty() ? List.of(Input.STDIN) : files) {
      String text = input.read(file);
      pieces.addAll(
          Piece.cut(
              file, text, inputFormat == null ? Piece.formatOf(file, text) : inputFormat, lines));
    }
    List<Document> documents = documents(pieces);
    options.run(commandLine(), input, translator -> run(translator, pieces, documents));
    return 0;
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
      references =
          input.read(reference).lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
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
      documents.add(options.document(piece.text(), piece.format(), own, lines, explain));
    }
    return documents;
  }

  private static int sentences(List<Piece> pieces) {
    return pieces.stream().mapToInt(piece -> piece.sentences().size()).sum();
  }

  private picocli.CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }

  private ParameterException usage(String message) {
    return new ParameterException(commandLine(), message);
  }
}
