package dev.wataru.lab.bench;

import dev.wataru.api.BudgetExceededException;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.rank.CountTrainer;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.semantics.DiskSource;
import dev.wataru.semantics.SourceException;
import dev.wataru.semantics.codec.SimpleMrs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Tests the parser and the count model against the treebanks of a grammar. */
public final class GoldBench {
  /** The ERG's profiles that are held out, or use rules that the grammar lacks. */
  private static final Set<String> NOT_FOR_TRAINING =
      Set.of("rtc000", "rtc001", "ntucle", "omw", "tc-014");

  private final Task task;
  private final Path lists;
  private final Path treebanks;
  private final Map<String, String> renames;
  private final Grammar grammar;

  /** For the grammar of a parsing task. */
  public GoldBench(Task task, Path data, Engines engines) throws IOException {
    this.task = task;
    lists = task.folder(data).resolve("replayable");
    treebanks = data.resolve("treebanks").resolve(task.folder(data).getFileName());
    Path renamed = task.folder(data).resolve("renames.tsv");
    renames = Files.exists(renamed) ? Treebank.renames(renamed, new DiskSource()) : Map.of();
    grammar = engines.grammar(task.config(data));
  }

  /** The items of all {@code replayable} lists, with the profile's name before each id. */
  public List<Treebank.Item> replayable() throws IOException {
    List<Treebank.Item> items = new ArrayList<>();
    for (String list : names(lists)) {
      items.addAll(replayable(list.replaceFirst("\\.txt$", "")));
    }
    return items;
  }

  /** The replayable items of the development profile. */
  public List<Treebank.Item> heldOut() {
    return replayable(task == Task.ERG_PARSE ? "rtc000" : "tc-014");
  }

  private List<Treebank.Item> replayable(String profile) {
    Path list = lists.resolve(profile + ".txt");
    Map<String, Treebank.Item> gold = new HashMap<>();
    Treebank.read(treebanks.resolve(profile), renames).forEach(item -> gold.put(item.id(), item));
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

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** How many gold derivations are in our forest; for the ERG, with the gold MRS. */
  public Tally replay(List<Treebank.Item> items, Runnable progress) {
    Tally tally = new Tally();
    parseAll(
        new Parser(grammar),
        items,
        tally,
        progress,
        (item, forest) -> {
          List<Reading> found = forest.find(item.derivation());
          if (found.isEmpty()) {
            String cause =
                !forest.unknownWords().isEmpty()
                    ? "unknown word"
                    : forest.next() == null ? "no reading" : "not in the forest";
            tally.fail(
                item.id(),
                item.sentence(),
                cause,
                List.of("- " + Outcome.shape(item.derivation())));
          } else if (task == Task.ERG_PARSE) {
            Outcome gold = Outcome.of(SimpleMrs.read(item.mrs()));
            if (found.stream()
                .anyMatch(reading -> Outcome.of(reading.mrs()).key().equals(gold.key()))) {
              tally.pass();
            } else {
              tally.fail(
                  item.id(),
                  item.sentence(),
                  "other MRS",
                  List.of("- " + gold.text(), "+ " + Outcome.of(found.get(0).mrs()).text()));
            }
          } else {
            tally.pass();
          }
        });
    return tally;
  }

  /** A model from the counts of all profiles but the held-out ones. */
  public RankingModel train() throws IOException {
    Map<String, String> types = new HashMap<>();
    grammar
        .lexicon()
        .entries()
        .forEach(entry -> types.put(entry.name().toLowerCase(Locale.ROOT), entry.lexicalType()));
    CountTrainer trainer = new CountTrainer(types);
    for (String profile : names(treebanks)) {
      if (Files.isDirectory(treebanks.resolve(profile)) && !NOT_FOR_TRAINING.contains(profile)) {
        Treebank.read(treebanks.resolve(profile), renames)
            .forEach(item -> trainer.add(item.derivation()));
      }
    }
    return trainer.model();
  }

  /** How often the gold derivation is among the {@code best} first readings under a model. */
  public Tally rank(List<Treebank.Item> items, RankingModel model, int best, Runnable progress) {
    Tally tally = new Tally();
    parseAll(
        new Parser(grammar, Models.of(model)),
        items,
        tally,
        progress,
        (item, forest) -> {
          String gold = Outcome.shape(item.derivation());
          List<String> ours =
              forest.take(best).stream()
                  .map(reading -> Outcome.shape(reading.derivation()))
                  .toList();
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
    return tally;
  }

  private static void parseAll(
      Parser parser,
      List<Treebank.Item> items,
      Tally tally,
      Runnable progress,
      BiConsumer<Treebank.Item, Readings> judge) {
    for (Treebank.Item item : items) {
      try {
        judge.accept(item, parser.parse(item.sentence(), Work.budget()));
      } catch (BudgetExceededException | TooLargeException e) {
        tally.fail(
            item.id(), item.sentence(), "cut short", List.of(String.valueOf(e.getMessage())));
      }
      progress.run();
    }
  }
}
