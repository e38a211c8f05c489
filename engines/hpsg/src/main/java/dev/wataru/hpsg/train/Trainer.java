package dev.wataru.hpsg.train;

import dev.wataru.api.Budget;
import dev.wataru.api.BudgetExceededException;
import dev.wataru.hpsg.Models;
import dev.wataru.hpsg.fs.TooLargeException;
import dev.wataru.hpsg.grammar.Entry;
import dev.wataru.hpsg.grammar.Grammar;
import dev.wataru.hpsg.parse.Parser;
import dev.wataru.hpsg.parse.Reading;
import dev.wataru.hpsg.parse.Readings;
import dev.wataru.hpsg.parse.Tokenizer;
import dev.wataru.hpsg.parse.Words;
import dev.wataru.hpsg.prune.Precedents;
import dev.wataru.hpsg.prune.Pruning;
import dev.wataru.hpsg.prune.Supertagger;
import dev.wataru.hpsg.prune.TagTrainer;
import dev.wataru.hpsg.rank.Derivation;
import dev.wataru.hpsg.rank.LocalTrees;
import dev.wataru.hpsg.rank.RankTrainer;
import dev.wataru.hpsg.rank.RankingModel;
import dev.wataru.hpsg.rank.Treebank;
import dev.wataru.hpsg.words.Token;
import dev.wataru.semantics.SourceException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Trains a ranking model and a pruning model in one pass over treebanks, from the shortest sentence
 * up. The models so far prune each sentence's words and forest before they learn from it, so that
 * they prune as they would an unseen one. The result does not depend on the number of threads.
 */
public final class Trainer {
  /** Raised when a change here gives other models, since builds keep them. */
  public static final int VERSION = 1;

  /** Sentences that are parsed at once, between updates of the models. */
  private static final int BATCH = 128;

  /** A longer sentence trains only the supertagger. */
  private static final int MAX_RANKED_WORDS = 22;

  /** The least probability of a word that enters a forest for sure. */
  private static final double BEAM = 0.001;

  /** About so many of the other words enter too, so that the ranking model learns to shun them. */
  private static final int STRAYS = 12;

  private static final int KEPT_ARCS = 800;
  private static final long BUDGET = 150_000;

  private final Grammar grammar;
  private final Parser parser;
  private final Function<String, List<Token>> tokenizer;
  private final LocalTrees features;
  private final RankTrainer ranker;
  private final TagTrainer tagger;

  private record Lesson(TagTrainer.@Nullable Example words, RankTrainer.@Nullable Example forest) {}

  private Trainer(
      Grammar grammar, Parser parser, Function<String, List<Token>> tokenizer, int sentences) {
    this.grammar = grammar;
    this.parser = parser;
    this.tokenizer = tokenizer;
    features =
        new LocalTrees(
            Stream.concat(
                    grammar.rules().stream().map(rule -> rule.name),
                    grammar.lexicon().entries().stream().map(Entry::lexicalType))
                .toList(),
            entry -> grammar.lexicon().named(entry).map(Entry::lexicalType));
    ranker = new RankTrainer(features);
    tagger = new TagTrainer(sentences);
  }

  /**
   * Trains on the items whose gold tree the grammar can build, and reports how many they are.
   *
   * @param ranks whether a ranking model is wanted, which takes most of the time
   * @throws SourceException if the grammar has the words of no item
   */
  public static Models train(
      Grammar grammar,
      Tokenizer tokenizer,
      List<Treebank.Item> items,
      boolean ranks,
      Consumer<String> report) {
    Parser parser = new Parser(grammar, Models.of(RankingModel.NONE));
    Function<String, List<Token>> tokens = tokenizer.of(grammar, parser);
    return new Trainer(
            grammar, parser, sentence -> tokens.apply(tokenizer.asWritten(sentence)), items.size())
        .run(items, ranks, report);
  }

  private Models run(List<Treebank.Item> items, boolean ranks, Consumer<String> report) {
    List<Treebank.Item> ordered = new ArrayList<>(items);
    Collections.shuffle(ordered, new Random(0));
    ordered.sort(Comparator.comparingInt(item -> leaves(item.derivation()).size()));
    ordered.forEach(item -> features.support(item.derivation()));
    int lattices = 0;
    int forests = 0;
    for (int from = 0; from < ordered.size(); from += BATCH) {
      List<Treebank.Item> batch = ordered.subList(from, Math.min(from + BATCH, ordered.size()));
      for (Lesson lesson : batch.parallelStream().map(item -> lesson(item, ranks)).toList()) {
        if (lesson.words != null) {
          tagger.add(lesson.words);
          lattices++;
        }
        if (lesson.forest != null) {
          ranker.add(lesson.forest);
          forests++;
        }
      }
      if ((from + BATCH) % (32 * BATCH) == 0) {
        report.accept(
            "Parsed " + (from + BATCH) + " of " + ordered.size() + " treebanked sentences");
      }
    }
    if (lattices == 0) {
      throw new SourceException(
          "the treebanks",
          "the grammar has the words of none of their " + items.size() + " gold trees");
    }
    report.accept(
        "Of %d gold trees, %d train the supertagger and %d the ranking model"
            .formatted(items.size(), lattices, forests));
    List<Derivation> trees = items.stream().map(Treebank.Item::derivation).toList();
    CompletableFuture<Supertagger> tags = CompletableFuture.supplyAsync(tagger::finish);
    RankingModel ranking = forests == 0 ? RankingModel.NONE : ranker.finish(entryWeights(trees));
    return new Models(ranking, new Pruning(tags.join(), Precedents.of(trees)), null);
  }

  private Lesson lesson(Treebank.Item item, boolean ranks) {
    TagTrainer.Example example = null;
    try {
      Words words =
          parser.lookUp(tokenizer.apply(item.sentence()), Budget.of(BUDGET, Duration.ofDays(1)));
      int[] gold = words.path(item.derivation()).orElse(null);
      if (gold != null) {
        example = new TagTrainer.Example(words.lattice(), gold);
        if (ranks && gold.length <= MAX_RANKED_WORDS) {
          return new Lesson(example, forest(item, words, example));
        }
      }
      return new Lesson(example, null);
    } catch (BudgetExceededException | TooLargeException e) {
      return new Lesson(example, null);
    }
  }

  private RankTrainer.@Nullable Example forest(
      Treebank.Item item, Words words, TagTrainer.Example example) {
    double[] probabilities = tagger.tagger().probabilities(example.lattice());
    Random random = new Random(item.sentence().hashCode());
    BitSet kept = new BitSet();
    for (int place = 0; place < probabilities.length; place++) {
      kept.set(
          place, probabilities[place] >= BEAM || random.nextInt(probabilities.length) < STRAYS);
    }
    Arrays.stream(example.gold()).forEach(kept::set);
    Readings readings = parser.parse(words, kept);
    List<Reading> gold = readings.find(item.derivation());
    return gold.isEmpty()
        ? null
        : new RankTrainer.Example(
            readings.forest(features).best(KEPT_ARCS), features.of(gold.get(0).derivation()));
  }

  private static List<String> leaves(Derivation tree) {
    return tree.form() != null
        ? List.of(tree.name())
        : tree.daughters().stream().flatMap(daughter -> leaves(daughter).stream()).toList();
  }

  /**
   * Entries of one type and spelling look alike to the ranking model. This sets each behind the
   * commonest of its kind, which stays at 0, so the best reading is one that ACE finds best too.
   */
  private Map<String, Double> entryWeights(List<Derivation> trees) {
    Map<String, Integer> counts = new HashMap<>();
    trees.forEach(
        tree ->
            leaves(tree)
                .forEach(name -> counts.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum)));
    Map<List<Object>, List<String>> alike = new HashMap<>();
    for (Entry entry : grammar.lexicon().entries()) {
      if (!entry.generic()) {
        alike
            .computeIfAbsent(List.of(entry.lexicalType(), entry.words()), key -> new ArrayList<>())
            .add(entry.name().toLowerCase(Locale.ROOT));
      }
    }
    Map<String, Double> weights = new TreeMap<>();
    for (List<String> names : alike.values()) {
      int most = names.stream().mapToInt(name -> counts.getOrDefault(name, 0)).max().orElse(0);
      for (String name : names) {
        int count = counts.getOrDefault(name, 0);
        if (count < most) {
          weights.put(name, Math.round(1e4 * StrictMath.log((count + 0.5) / (most + 0.5))) / 1e4);
        }
      }
    }
    return weights;
  }
}
