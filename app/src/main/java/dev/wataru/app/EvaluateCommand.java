package dev.wataru.app;

import dev.wataru.api.metrics.Tokenizer;
import dev.wataru.lab.evaluate.Evaluation;
import dev.wataru.lab.evaluate.Item;
import dev.wataru.lab.evaluate.Outcome;
import dev.wataru.schemas.Answer;
import dev.wataru.schemas.Document;
import dev.wataru.schemas.Translation;
import dev.wataru.semantics.SourceException;
import dev.wataru.topology.stages.Translator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code wataru evaluate}. */
@Command(
    name = "evaluate",
    description = "Translate a corpus and report coverage, losses and scores.",
    sortOptions = false)
final class EvaluateCommand implements Callable<Integer> {
  enum Format {
    text,
    json
  }

  @Parameters(
      paramLabel = "CORPUS",
      description = "TSV or CSV rows of id, source and reference; '-' for standard input.")
  private String corpus = "";

  @Option(names = "--limit", paramLabel = "N", description = "Take only the first N rows.")
  private int limit = Integer.MAX_VALUE;

  @Option(names = "--skip", paramLabel = "N", description = "Of those rows, leave out the first N.")
  private int skip;

  @Option(
      names = "--exclude",
      paramLabel = "FILE",
      description = "Of those rows, leave out the ids in this file, one a line.")
  private @Nullable String exclude;

  @Option(names = "--strip-spaces", description = "Remove the spaces from a segmented source.")
  private boolean stripSpaces;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private Format format = Format.text;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also write each sentence with its scores, as lines of JSON.")
  private @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write an HTML page: the funnel, scores by length, the worst sentences.")
  private @Nullable Path report;

  @Option(
      names = "--hypotheses",
      paramLabel = "FILE",
      description = "Translate nothing; score this file, which has a line for each row.")
  private @Nullable String hypotheses;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Test BLEU against that of this file, which has a line for each row.")
  private @Nullable String baseline;

  @Option(
      names = "--tokenize",
      paramLabel = "HOW",
      converter = Tokenizers.class,
      description = "For BLEU: 13a (the default), char or none.")
  private Tokenizer tokenizer = Tokenizer.MTEVAL_13A;

  @Option(names = "--lowercase", description = "Ignore case in all metrics.")
  private boolean lowercase;

  @Mixin private Input input = new Input(Input.TEXT_BYTES);

  @Mixin private TranslatorOptions options = new TranslatorOptions();

  @Spec private @Nullable CommandSpec spec;

  private final Map<String, String> about = new LinkedHashMap<>();

  static final class Tokenizers implements ITypeConverter<Tokenizer> {
    @Override
    public Tokenizer convert(String label) {
      return Stream.of(Tokenizer.values())
          .filter(tokenizer -> tokenizer.label().equals(label))
          .findFirst()
          .orElseThrow(
              () -> new TypeConversionException("'" + label + "' is not 13a, char or none"));
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (limit < 1) {
      throw new ParameterException(commandLine(), "--limit must be at least 1");
    }
    if (skip < 0) {
      throw new ParameterException(commandLine(), "--skip must be at least 0");
    }
    requireNoInput("--output", output);
    requireNoInput("--report", report);
    List<Item> rows = Item.readAll(input.read(corpus), Input.name(corpus));
    Map<String, String> given = hypotheses == null ? Map.of() : byId(rows, hypotheses);
    Map<String, String> rival = baseline == null ? Map.of() : byId(rows, baseline);
    List<Item> items = choose(rows);
    about.put("corpus", Input.name(corpus));
    Evaluation evaluation = new Evaluation(tokenizer, lowercase);
    if (report != null) {
      // A report that cannot be written should be known before a long run, not after it.
      Files.writeString(report, "");
    }
    try (Writer details = output == null ? Writer.nullWriter() : Files.newBufferedWriter(output)) {
      BiConsumer<Item, Outcome> sink =
          (item, outcome) -> {
            evaluation.add(item, outcome);
            if (baseline != null) {
              evaluation.compare(item, outcome, rival.getOrDefault(item.id(), ""));
            }
            try {
              // Flushed, so that a long run can be watched and an interrupted one keeps its
              // results.
              details.append(evaluation.describe(item, outcome)).append('\n').flush();
            } catch (IOException e) {
              throw new CommandException(output + ": cannot be written: " + e.getMessage(), e);
            }
          };
      if (hypotheses == null) {
        options.run(commandLine(), input, translator -> translate(translator, items, sink));
      } else {
        about.put("hypotheses", Input.name(hypotheses));
        items.forEach(
            item -> sink.accept(item, Outcome.external(given.getOrDefault(item.id(), ""))));
      }
    }
    boolean staged = hypotheses == null;
    commandLine()
        .getOut()
        .print(
            format == Format.json
                ? evaluation.json(about, staged)
                : evaluation.text(about, staged));
    if (report != null) {
      Files.writeString(report, evaluation.html(about, staged));
    }
    return 0;
  }

  private void requireNoInput(String option, @Nullable Path written) throws IOException {
    for (String file :
        Stream.of(corpus, exclude, hypotheses, baseline).filter(Objects::nonNull).toList()) {
      if (written != null
          && Files.exists(written)
          && Files.exists(Path.of(file))
          && Files.isSameFile(written, Path.of(file))) {
        throw new ParameterException(commandLine(), option + " would overwrite " + file);
      }
    }
  }

  private List<Item> choose(List<Item> rows) throws IOException {
    Set<String> excluded =
        exclude == null
            ? Set.of()
            : input.read(exclude).lines().map(String::strip).collect(Collectors.toSet());
    List<Item> items =
        rows.stream()
            .limit(limit)
            .skip(skip)
            .filter(item -> !excluded.contains(item.id()))
            .map(item -> stripSpaces ? item.unspaced() : item)
            .toList();
    if (items.isEmpty()) {
      throw new SourceException(Input.name(corpus), "has no rows to evaluate");
    }
    return items;
  }

  /** Pairs the lines of a file with all rows, or with those that --limit and --skip leave. */
  private Map<String, String> byId(List<Item> rows, String file) throws IOException {
    List<String> lines = input.read(file).lines().toList();
    int end = Math.min(limit, rows.size());
    int wanted = Math.max(0, end - skip);
    if (lines.size() != rows.size() && lines.size() != wanted) {
      throw new SourceException(
          Input.name(file), "has " + lines.size() + " lines for " + wanted + " rows");
    }
    int first = lines.size() == rows.size() ? 0 : skip;
    return IntStream.range(skip, end)
        .boxed()
        .collect(Collectors.toMap(i -> rows.get(i).id(), i -> lines.get(i - first)));
  }

  /** Sends each item as a document of one sentence. */
  private void translate(Translator translator, List<Item> items, BiConsumer<Item, Outcome> sink)
      throws InterruptedException {
    List<Document> documents = new ArrayList<>();
    for (Item item : items) {
      List<String> reference = item.references().subList(0, options.isOracle() ? 1 : 0);
      documents.add(
          options.document(
              item.source().replaceAll("\\R", " "),
              dev.wataru.schemas.Format.text,
              reference,
              true,
              false));
    }
    PrintWriter err = commandLine().getErr();
    Set<String> refusals = new HashSet<>();
    Iterator<Item> next = items.iterator();
    try (var progress = new Progress(err, items.size(), "sentences")) {
      translator.translate(
          documents,
          result -> {
            Item item = next.next();
            Translation translation = result.translation();
            if (translation.getPack() != null) {
              about.putIfAbsent("pack", translation.getPack());
              about.putIfAbsent("version", String.valueOf(translation.getVersion()));
            }
            if (translation.getSentences().isEmpty() && refusals.add(translation.getReason())) {
              progress.aside(
                  () ->
                      err.println(
                          "wataru: row " + item.id() + " was refused: " + translation.getReason()));
            }
            sink.accept(item, outcome(item, translation));
            progress.advance(1);
          });
    }
  }

  private static Outcome outcome(Item item, Translation translation) {
    if (translation.getSentences().isEmpty()) {
      return new Outcome(
          item.source(),
          Outcome.Status.UNTRANSLATED,
          null,
          null,
          translation.getReason(),
          false,
          0.0);
    }
    Answer answer = translation.getSentences().get(0);
    Outcome.Status status =
        switch (answer.getStatus()) {
          case translated -> Outcome.Status.TRANSLATED;
          case partial -> Outcome.Status.PARTIAL;
          case untranslated -> Outcome.Status.UNTRANSLATED;
        };
    Outcome.Stage lostAt =
        answer.getStage() == null
            ? null
            : switch (answer.getStage()) {
              case parse -> Outcome.Stage.PARSE;
              case transfer -> Outcome.Stage.TRANSFER;
              case realize -> Outcome.Stage.REALIZE;
              default -> null;
            };
    return new Outcome(
        answer.getText(),
        status,
        answer.getEngine(),
        lostAt,
        answer.getReason(),
        answer.getCut(),
        answer.getConfidence());
  }

  private CommandLine commandLine() {
    return Objects.requireNonNull(spec).commandLine();
  }
}
