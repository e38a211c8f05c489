package dev.wataru.lab.bench;

import dev.wataru.api.BudgetExceededException;
import dev.wataru.api.metrics.Bleu;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.blame.GenerationBlame;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.generate.Fidelity;
import dev.wataru.hpsg.generate.Generator;
import dev.wataru.hpsg.generate.Realization;
import dev.wataru.hpsg.generate.Realizations;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.parse.Tokenizer;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.hpsg.rank.Udf;
import dev.wataru.hpsg.words.Token;
import dev.wataru.lab.process.Suite;
import dev.wataru.packs.internal.Folders;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.codec.SimpleMrs;
import dev.wataru.semantics.tsdb.Profile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tests the parser, the generator and their models against the treebanks of a grammar. */
public final class GoldBench {
  /** Work units for saying why an MRS does not generate. */
  private static final long BLAME_UNITS = 100_000;

  private final Task task;
  private final Setup setup;
  private final int count;
  private final Report report;
  private final Path lists;
  private final String heldOut;

  /** For the grammar of a task, on up to a number of items that are spread evenly. */
  public GoldBench(Task task, int count, Setup setup, Report report) {
    this.task = task;
    this.count = count;
    this.setup = setup;
    this.report = report;
    lists = task.folder(setup.data).resolve("replayable");
    heldOut = task == Task.JACY_PARSE ? "tc-014" : "rtc000";
  }

  /** The items of a profile's {@code replayable} list, with the profile's name before each id. */
  private List<Treebank.Item> replayable(String profile) {
    Path list = lists.resolve(profile + ".txt");
    Map<String, Treebank.Item> gold = new HashMap<>();
    Treebank.read(setup.treebanks(task).resolve(profile), setup.renames(task))
        .forEach(item -> gold.put(item.id(), item));
    List<Treebank.Item> items = new ArrayList<>();
    for (String id : new DiskSource().read(list).strip().split("\\s+")) {
      Treebank.Item item = gold.get(id);
      if (item == null) {
        throw new SourceException(list.toString(), "the profile has no gold tree for item " + id);
      }
      items.add(
          new Treebank.Item(profile + "/" + id, item.sentence(), item.derivation(), item.mrs()));
    }
    return items;
  }

  /** How many gold derivations are in our forest; for the ERG, with the gold MRS. */
  public void replay() throws IOException {
    List<Treebank.Item> items = new ArrayList<>();
    for (Path list : Folders.list(lists)) {
      items.addAll(replayable(String.valueOf(list.getFileName()).replaceFirst("\\.txt$", "")));
    }
    Parser parser = new Parser(setup.grammar(task), Models.of(RankingModel.NONE));
    Tally tally = new Tally();
    parseAll(parser, Tokenizer.REPP, items, tally, (item, forest) -> find(item, forest, tally));
    report.tally("in the forest", tally);
  }

  private void find(Treebank.Item item, Readings forest, Tally tally) {
    List<Reading> found = forest.find(item.derivation());
    if (found.isEmpty()) {
      String cause =
          !forest.unknownWords().isEmpty()
              ? "unknown word"
              : forest.next() == null ? "no reading" : "not in the forest";
      tally.fail(item.id(), item.sentence(), cause, List.of("- " + Udf.shape(item.derivation())));
      return;
    }
    Outcome gold = task == Task.ERG_PARSE ? Outcome.of(SimpleMrs.read(item.mrs())) : null;
    if (gold == null
        || found.stream().anyMatch(reading -> Outcome.of(reading.mrs()).key().equals(gold.key()))) {
      tally.pass();
    } else {
      tally.fail(
          item.id(),
          item.sentence(),
          "other MRS",
          List.of("- " + gold.text(), "+ " + Outcome.of(found.get(0).mrs()).text()));
    }
  }

  /** How often a held-out gold derivation is among the first readings, without and with pruning. */
  public void rank(int most) throws IOException {
    List<Treebank.Item> items = replayable(heldOut);
    for (boolean exhaustive : List.of(true, false)) {
      Models models = exhaustive ? setup.models(task).exhaustive() : setup.models(task);
      Tally tally = new Tally();
      parseAll(
          new Parser(setup.grammar(task), models),
          task.tokenizer(),
          items,
          tally,
          (item, forest) -> {
            String gold = Udf.shape(item.derivation());
            List<String> ours =
                forest.take(most).stream().map(reading -> Udf.shape(reading.derivation())).toList();
            if (ours.contains(gold)) {
              tally.pass();
            } else {
              tally.fail(
                  item.id(),
                  item.sentence(),
                  ours.isEmpty() ? "no reading" : "outranked",
                  Stream.concat(Stream.of("- " + gold), ours.stream().map(tree -> "+ " + tree))
                      .toList());
            }
          });
      report.tally(exhaustive ? "exhaustive" : "default", tally);
    }
  }

  private void parseAll(
      Parser parser,
      Tokenizer tokenizer,
      List<Treebank.Item> all,
      Tally tally,
      BiConsumer<Treebank.Item, Readings> judge)
      throws IOException {
    List<Treebank.Item> items = Spread.evenly(all, count);
    Runnable progress = report.step(items.size(), "items");
    Function<String, List<Token>> tokens = tokenizer.of(setup.grammar(task), parser);
    for (Treebank.Item item : items) {
      try {
        judge.accept(
            item,
            parser.parse(tokens.apply(tokenizer.asWritten(item.sentence())), Setup.ampleBudget()));
      } catch (BudgetExceededException | TooLargeException e) {
        tally.fail(
            item.id(), item.sentence(), "cut short", List.of(String.valueOf(e.getMessage())));
      }
      progress.run();
    }
  }

  /** Generates from the best parse of each held-out sentence, and scores the first realization. */
  public void roundTrip() throws IOException {
    List<Suite.Input> items =
        Spread.evenly(
            Suite.ofItems(new Profile(setup.treebanks(task).resolve(heldOut)), false).inputs(),
            count);
    Parser parser = new Parser(setup.grammar(task), setup.models(task));
    Generator generator = new Generator(setup.grammar(task), setup.models(task));
    GenerationBlame blame = new GenerationBlame(setup.grammar(task), generator);
    Runnable progress = report.step(items.size(), "items");
    Tally tally = new Tally();
    Bleu bleu = new Bleu();
    int parsed = 0;
    for (Suite.Input item : items) {
      Reading best = null;
      try {
        best = parser.parse(item.text(), Setup.budget()).next();
        if (best != null) {
          parsed++;
          Realizations all = generator.generate(best.mrs(), Fidelity.SUBSUMPTION, Setup.budget());
          Realization first = all.next();
          if (first == null) {
            tally.fail(
                item.id(),
                item.text(),
                "no realization",
                blame.explain(best.mrs(), all, Setup.budget().share(BLAME_UNITS)));
          } else {
            tally.pass();
            bleu.add(first.text(), List.of(item.text()));
          }
        }
      } catch (BudgetExceededException | TooLargeException e) {
        if (best != null) {
          tally.fail(item.id(), item.text(), "cut short", List.of(String.valueOf(e.getMessage())));
        }
      }
      progress.run();
    }
    report.figure("parsed", parsed + " of " + items.size());
    report.tally("generated", tally);
    report.figure(
        "BLEU of the first realization", String.format(Locale.ROOT, "%.1f", bleu.score()));
  }
}
