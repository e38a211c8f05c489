package dev.wataru.app;

import dev.wataru.api.EngineProvider;
import dev.wataru.app.pack.PackCommand;
import dev.wataru.lab.evaluate.Item;
import dev.wataru.lab.reproduce.Goodman;
import dev.wataru.lab.reproduce.StoreSize;
import dev.wataru.packs.Recipe;
import dev.wataru.semantics.DiskSource;
import dev.wataru.transfer.engine.Experiment;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wataru reproduce}. */
@Command(
    name = "reproduce",
    description = "Run a published experiment, and print our figures beside the published ones.",
    sortOptions = false)
final class ReproduceCommand implements Callable<Integer> {
  private static final String STUDY = "goodman";
  private static final String DEVELOPMENT = "data:corpora/tanaka/dev.tsv";

  /** Beside the recipe: what its set-up has otherwise than the study's. */
  private static final String DIFFERENCES = "differences.txt";

  @Parameters(
      paramLabel = "STUDY",
      description = "goodman: the transfer systems of Goodman (2018).")
  private String study = "";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "${env:WATARU_DATA}",
      description = "The folder that `pack fetch ja-en` fills (default: WATARU_DATA).")
  private @Nullable Path data;

  @Option(
      names = "--systems",
      paramLabel = "NAME",
      split = ",",
      description =
          "Such as core, H&B, LPA-S2 or SGA-O5; or all (default: core, and those with published figures).")
  private List<String> systems = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Learn from only the first N sentence pairs.")
  private int limit = Integer.MAX_VALUE;

  @Option(
      names = "--skip",
      paramLabel = "N",
      description = "Leave out the first N development sentences.")
  private int skip;

  @Option(names = "--sentences", paramLabel = "N", description = "Translate only N of the rest.")
  private int sentences = Integer.MAX_VALUE;

  @Option(
      names = "--recipe",
      paramLabel = "DIR",
      description = "A changed copy of the recipe packs/goodman.")
  private String recipe = STUDY;

  @Option(
      names = "--pad-store",
      paramLabel = "N",
      description = "Instead, time transfer with the core rules, and with N made-up rules more.")
  private int padding;

  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    if (!study.equals(STUDY)) {
      throw new ParameterException(line, "The only study is " + STUDY + ", not '" + study + "'");
    }
    if (limit < 1 || sentences < 1 || skip < 0 || padding < 0) {
      throw new ParameterException(
          line, "--limit and --sentences must be 1 or more, and --skip and --pad-store 0 or more");
    }
    List<String> chosen = chosen(line);
    Recipe sources = Recipe.read(PackCommand.locate(recipe)).limitedTo(limit);
    sources.lend(
        data,
        line.getErr()::println,
        build -> {
          List<Item> items = items(build.source(DEVELOPMENT));
          Goodman goodman = new Goodman(new Experiment(build), sources.spec(), items);
          if (padding > 0) {
            timeStore(goodman, build, line.getOut());
            return;
          }
          List<List<String>> rows = new ArrayList<>();
          rows.add(
              List.of(
                  "SYSTEM", "RULES", "TRANSFERRED %", "TRANSLATED %", "BLEU FIRST", "BLEU ORACLE"));
          for (String system : chosen) {
            build.report("Running " + system);
            rows.add(row(system, goodman.run(system)));
          }
          PrintWriter out = line.getOut();
          out.printf(
              Locale.ROOT,
              "%d development sentences, of which %.1f%% parse (%.1f%%). Rules from %s training pairs.%n"
                  + "In parentheses: Goodman (2018), tables 10.4 and 10.6, on all 4,500.%n%n",
              items.size(),
              goodman.parsed(),
              Goodman.PUBLISHED_PARSED,
              limit == Integer.MAX_VALUE ? "all" : "the first " + limit);
          Columns.print(rows, out);
          Path differences = sources.folder().resolve(DIFFERENCES);
          if (Files.exists(differences)) {
            out.println();
            new DiskSource().read(differences).lines().forEach(out::println);
          }
        });
    return 0;
  }

  private void timeStore(Goodman goodman, EngineProvider.Build build, PrintWriter out)
      throws IOException {
    build.report("Compiling " + padding + " rules");
    StoreSize.Times times;
    try {
      times = goodman.storeSize().run(padding, Files.createDirectories(build.file("stores")));
    } catch (IllegalArgumentException e) {
      throw new CommandException(e.getMessage() + "; raise --sentences", e);
    }
    out.printf(
        Locale.ROOT,
        "Transfer takes %.2f ms of CPU a sentence with the core rules, and %.2f ms with %d more: %.2f times.%n",
        times.written(),
        times.padded(),
        padding,
        times.padded() / times.written());
    out.println(
        "Timed on %d sentences; %d were left out because their results differ."
            .formatted(times.timed(), times.leftOut()));
  }

  private List<String> chosen(CommandLine line) {
    List<String> all = Goodman.systems();
    if (systems.isEmpty()) {
      return all.stream()
          .filter(name -> name.equals(Goodman.CORE) || Goodman.published(name).isPresent())
          .toList();
    }
    if (systems.equals(List.of("all"))) {
      return all;
    }
    return systems.stream()
        .map(
            given ->
                all.stream()
                    .filter(given::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new ParameterException(
                                line,
                                "There is no system '"
                                    + given
                                    + "'; choose from "
                                    + String.join(", ", all))))
        .toList();
  }

  private List<Item> items(Path file) {
    List<Item> items =
        Item.readAll(new DiskSource().read(file), file.toString()).stream()
            .skip(skip)
            .limit(sentences)
            .toList();
    if (items.isEmpty()) {
      throw new CommandException("--skip " + skip + " leaves no sentence of " + file);
    }
    return items;
  }

  private static List<String> row(String system, Goodman.Result result) {
    BiFunction<String, ToDoubleFunction<Goodman.Figures>, String> cell =
        (format, figure) ->
            String.format(Locale.ROOT, format, figure.applyAsDouble(result.figures()))
                + Goodman.published(system)
                    .map(
                        theirs ->
                            String.format(
                                Locale.ROOT, " (" + format + ")", figure.applyAsDouble(theirs)))
                    .orElse("");
    return List.of(
        system,
        String.valueOf(result.rules()),
        cell.apply("%.1f", Goodman.Figures::transferred),
        cell.apply("%.1f", Goodman.Figures::translated),
        cell.apply("%.2f", Goodman.Figures::first),
        cell.apply("%.2f", Goodman.Figures::oracle));
  }
}
