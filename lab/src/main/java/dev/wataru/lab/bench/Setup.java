package dev.wataru.lab.bench;

import dev.wataru.api.Budget;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Fluency;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.mrs.AceWriter;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.hpsg.train.ModelCache;
import dev.wataru.hpsg.words.Token;
import dev.wataru.hpsg.words.Yy;
import dev.wataru.lab.evaluate.Item;
import dev.wataru.packs.internal.Folders;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.transfer.Transfer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Our engine on the grammars of a data folder, and the inputs that benchmarks take from it. */
public final class Setup {
  /** Work units for an item: about the ten seconds that ACE has. */
  private static final long UNITS = 10_000_000;

  /** The profiles that are held out, or use rules that the grammar lacks. */
  private static final Set<String> NOT_FOR_TRAINING =
      Set.of("rtc000", "rtc001", "ntucle", "omw", "tc-014");

  final Path data;
  private final Engines engines;
  private final @Nullable Path given;
  private final Path cache;
  private final Consumer<String> notes;
  private final Set<Path> trained = new HashSet<>();
  private final Map<Path, Grammar> grammars = new HashMap<>();
  private final Map<Path, Models> models = new HashMap<>();

  /**
   * Opens nothing until it is needed.
   *
   * @param given a folder with a folder of models for each grammar; null to train them in the cache
   */
  public Setup(
      Path data, Engines engines, @Nullable Path given, Path cache, Consumer<String> notes) {
    this.data = data;
    this.engines = engines;
    this.given = given;
    this.cache = cache;
    this.notes = notes;
  }

  static Budget budget() {
    return Budget.of(UNITS, Duration.ofMinutes(10));
  }

  /** For measures of correctness, which should not turn on speed. */
  static Budget ampleBudget() {
    return Budget.of(3 * UNITS, Duration.ofMinutes(10));
  }

  /** The grammar of a task that parses or generates. */
  Grammar grammar(Task task) throws IOException {
    Grammar grammar = grammars.get(task.config(data));
    if (grammar == null) {
      grammar = engines.grammar(task.config(data));
      grammars.put(task.config(data), grammar);
    }
    return grammar;
  }

  Path treebanks(Task task) {
    return data.resolve("treebanks").resolve(task.folder(data).getFileName());
  }

  /** Today's names of the rules and entries in a grammar's treebanks. */
  Map<String, String> renames(Task task) {
    Path file = task.folder(data).resolve("renames.tsv");
    return Files.exists(file) ? Treebank.renames(file, new DiskSource()) : Map.of();
  }

  /**
   * The folder of a grammar's models. Unless they were given, they are trained on all but its
   * held-out profiles, and for English on the sentences of Tanaka's training data.
   */
  Path modelFolder(Task task) throws IOException {
    String name = String.valueOf(task.folder(data).getFileName());
    if (given != null) {
      return given.resolve(name);
    }
    Path folder = cache.resolve("bench").resolve(name);
    if (trained.add(folder)) {
      Map<String, String> renames = renames(task);
      List<Treebank.Item> items =
          Folders.list(treebanks(task)).stream()
              .filter(
                  path ->
                      Files.isDirectory(path)
                          && !NOT_FOR_TRAINING.contains(String.valueOf(path.getFileName())))
              .flatMap(profile -> Treebank.read(profile, renames).stream())
              .toList();
      Models all =
          new ModelCache(cache.resolve("models"))
              .train(grammar(task), task.tokenizer(), items, notes);
      if (task != Task.JACY_PARSE) {
        all =
            all.withNgrams(
                Fluency.train(
                    List.of(data.resolve("corpora/tanaka/train.tsv")), "ja", "en", notes));
      }
      Folders.delete(folder);
      all.write(Files.createDirectories(folder)::resolve);
    }
    return folder;
  }

  Models models(Task task) throws IOException {
    Models found = models.get(task.config(data));
    if (found == null) {
      found = Models.of(grammar(task)).with(modelFolder(task));
      models.put(task.config(data), found);
    }
    return found;
  }

  /** Our engine with its default models, or else with the ranking model alone, as ACE has it. */
  Contender ours(Task task, boolean exhaustive, int most) throws IOException {
    if (task == Task.JAEN_TRANSFER) {
      return ours(task, Models.of(RankingModel.NONE), most, Setup::budget);
    }
    return ours(
        task, exhaustive ? Models.of(models(task).ranking()) : models(task), most, Setup::budget);
  }

  /** Our engine, with a new parser or generator that remembers nothing yet. */
  Contender ours(Task task, Models with, int most, Supplier<Budget> budget) throws IOException {
    if (task == Task.JAEN_TRANSFER) {
      Engines.Rules rules = engines.rules(task.config(data));
      return input ->
          Contender.Reply.<Transfer.Result>collect(
              most,
              () -> rules.transfer(SimpleMrs.read(input), budget.get())::next,
              result -> SimpleMrs.writeAce(result.mrs()));
    }
    Grammar grammar = grammar(task);
    if (task == Task.ERG_GENERATE) {
      Generator generator = new Generator(grammar, with);
      return input ->
          Contender.Reply.<Realization>collect(
              most,
              () ->
                  generator.generate(SimpleMrs.read(input), Fidelity.SUBSUMPTION, budget.get())
                      ::next,
              Realization::text);
    }
    Parser parser = new Parser(grammar, with);
    return input ->
        Contender.Reply.<Reading>collect(
            most,
            () -> parser.parse(Yy.read(input), budget.get())::next,
            each ->
                AceWriter.write(each.mrs(), grammar)
                    + Outcome.SEPARATOR
                    + Udf.write(each.derivation()));
  }

  /** The sentences of Tanaka's development data in a task's language, as tokens. */
  Stream<Sample> development(Task task) throws IOException {
    return sentences(task.parsing(), "corpora/tanaka/dev.tsv");
  }

  /** One side of a corpus, as tokens. Japanese loses its spaces and is segmented again. */
  Stream<Sample> sentences(Task parsing, String corpus) throws IOException {
    boolean japanese = parsing == Task.JACY_PARSE;
    Function<String, List<Token>> tokenizer =
        parsing.tokenizer().of(grammar(parsing), new Parser(grammar(parsing)));
    Path file = data.resolve(corpus);
    return Item.readAll(new DiskSource().read(file), file.toString()).stream()
        .map(
            item -> {
              String sentence = japanese ? item.unspaced().source() : item.references().get(0);
              List<Token> tokens = tokenizer.apply(sentence);
              int length = japanese ? item.source().split(" ").length : tokens.size();
              return new Sample(item.id(), sentence, Yy.write(tokens), length);
            });
  }

  /**
   * A task's inputs for some development sentences: their tokens, or the MRS of the best parse of
   * each that has one.
   */
  List<Sample> inputs(Task task, int skip, int count) throws IOException {
    List<Sample> sentences = development(task).skip(skip).limit(count).toList();
    if (task.parses()) {
      return sentences;
    }
    Contender parser = ours(task.parsing(), false, 1);
    List<Sample> meanings = new ArrayList<>();
    for (Sample sample : sentences) {
      parser
          .reply(sample.input())
          .results()
          .forEach(reading -> meanings.add(sample.with(Outcome.mrs(reading))));
    }
    return meanings;
  }
}
