package dev.wataru.app.grammar;

import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.generate.Fluency;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Tokenizer;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.hpsg.train.Trainer;
import dev.wataru.semantics.DiskSource;
import dev.wataru.statistics.NgramModel;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

/** {@code wataru train}. */
@Command(
    name = "train",
    description = "Train a grammar's ranking, pruning and n-gram models.",
    sortOptions = false)
public final class TrainCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "PROFILE", description = "Treebanks, as [incr tsdb()] profiles.")
  private List<Path> profiles = new ArrayList<>();

  @Option(
      names = {"-g", "--grammar"},
      paramLabel = "CONFIG",
      description = "The grammar's ace/config.tdl.")
  private @Nullable Path config;

  @Option(
      names = "--overlay",
      paramLabel = "FILE",
      description = "Change or extend the grammar; may be repeated.")
  private List<Path> overlays = new ArrayList<>();

  @Option(
      names = "--tokenizer",
      paramLabel = "NAME",
      description = "The one that you will parse with: repp (default) or ipadic.")
  private Tokenizer tokenizer = Tokenizer.REPP;

  @Option(
      names = "--renames",
      paramLabel = "FILE",
      description = "Lines of an old and a new name, for what has changed since the treebanks.")
  private @Nullable Path renames;

  @Option(
      names = "--text",
      paramLabel = "FILE",
      description =
          "Sentences for the n-gram model: one a line, or the translations in a .tsv; may be repeated.")
  private List<Path> texts = new ArrayList<>();

  @Option(names = "--arpa", description = "Write the n-gram model as ARPA too.")
  private boolean arpa;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the models, which --model then takes.")
  private Path out = Path.of("");

  @Mixin private CacheOption cache = new CacheOption();

  @Override
  public Integer call() throws IOException {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    if (profiles.isEmpty() ? texts.isEmpty() : config == null) {
      throw new ParameterException(line, "Give --grammar with treebanks, or --text, or both");
    }
    if (arpa && texts.isEmpty()) {
      throw new ParameterException(line, "--arpa goes with --text");
    }
    Files.createDirectories(out);
    Consumer<String> report = line.getErr()::println;
    NgramModel ngrams = texts.isEmpty() ? null : Fluency.train(texts, "source", "target", report);
    Models models = Models.of(RankingModel.NONE);
    if (config != null && !profiles.isEmpty()) {
      Map<String, String> names =
          renames == null ? Map.of() : Treebank.renames(renames, new DiskSource());
      List<Treebank.Item> items =
          profiles.stream().flatMap(profile -> Treebank.read(profile, names).stream()).toList();
      Grammar grammar = new ImageCache(cache.folder, report).grammar(config, overlays);
      models = Trainer.train(grammar, tokenizer, items, true, report);
    }
    models
        .withNgrams(ngrams)
        .write(out::resolve)
        .forEach(name -> line.getOut().println(out.resolve(name)));
    if (arpa && ngrams != null) {
      try (Writer writer = Files.newBufferedWriter(out.resolve(Models.ARPA))) {
        ngrams.writeArpa(writer);
      }
      line.getOut().println(out.resolve(Models.ARPA));
    }
    return 0;
  }
}
