package dev.wataru.phrase;

import dev.wataru.api.EngineProvider;
import dev.wataru.api.RuleStore;
import dev.wataru.statistics.Bitext;
import dev.wataru.statistics.ModelFile;
import dev.wataru.statistics.NgramModel;
import dev.wataru.statistics.Vocabulary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Trains the engine from a recipe's files, into a folder. */
final class Trainer {
  /** The file of the folder that holds the rules, each after its length. */
  static final String RULES = "rules";

  static final ModelFile RULES_FORMAT = new ModelFile("WPHT", 1, "a phrase table");

  private static final int LM_ORDER = 5;
  private static final int PAIR_LM_ORDER = 4;

  /** With no tuning bitext, at most one pair in this many is held out to tune on. */
  private static final int HELD_OUT = 10;

  /** The log-probability of a word's best partner, where no phrase holds the word alone. */
  private static final double PARTNER_SCORE = -2.5;

  private final EngineProvider.Build build;
  private final PhraseSettings settings;
  private final Languages languages;

  Trainer(EngineProvider.Build build, PhraseSettings settings) {
    this.build = build;
    this.settings = settings;
    this.languages = settings.languages(build.from(), build.to());
  }

  void train(Path folder) throws IOException {
    List<Bitext.Pair> pairs = read("bitext", build.limit());
    List<Bitext.Pair> tuning =
        read("tuning.bitext", Math.min(settings.tuningPairs, build.limit() / HELD_OUT));
    int spare = Math.min(settings.tuningPairs, pairs.size() / HELD_OUT);
    if (!settings.has("tuning.bitext") && spare >= Tuning.LEAST_PAIRS) {
      List<Bitext.Pair> shuffled = new ArrayList<>(pairs);
      Collections.shuffle(shuffled, new Random(1));
      tuning = shuffled.subList(0, spare);
      Set<String> held = tuning.stream().map(Bitext.Pair::source).collect(Collectors.toSet());
      build.report("Holding out " + spare + " pairs to tune on");
      learn(pairs.stream().filter(pair -> !held.contains(pair.source())).toList(), folder);
      tune(tuning, folder);
      learn(pairs, folder);
    } else {
      learn(pairs, folder);
      tune(tuning, folder);
    }
  }

  private List<Bitext.Pair> read(String key, int most) throws IOException {
    if (!settings.has(key) || most == 0) {
      return List.of();
    }
    return Bitext.read(
            settings.files(key, build), build.from(), build.to(), settings.encoding, build::report)
        .stream()
        .limit(most)
        .toList();
  }

  private Path file(String key) {
    return build.source(settings.values.required(key));
  }

  private void learn(List<Bitext.Pair> pairs, Path folder) throws IOException {
    Corpus corpus = Corpus.of(pairs, languages, build::report);
    Reorderer reorderer = Reorderer.NONE;
    if (settings.reorder && !pairs.isEmpty()) {
      build.report("Learning the word order");
      reorderer =
          ReordererTrainer.train(
              corpus.sentences(), corpus.examples().stream().map(Example::links).toList());
    }
    learn(corpus, reorderer, folder);
  }

  void learn(Corpus corpus, Reorderer reorderer, Path folder) throws IOException {
    List<Example> examples = corpus.reordered(reorderer);
    Vocabulary sources = new Vocabulary();
    Vocabulary targets = new Vocabulary();
    Lexicon lexicon = Lexicon.count(examples, sources, targets);
    int buckets = writeRules(examples, sources, targets, lexicon, folder);
    build.report("Counting n-grams");
    NgramModel lm =
        settings.has("language-model")
            ? NgramModel.readArpa(file("language-model"))
            : NgramModel.train(examples.stream().map(Example::target).toList(), LM_ORDER);
    NgramModel pairLm =
        NgramModel.train(
            (Iterable<List<String>>)
                () ->
                    examples.stream()
                        .map(each -> Bilingual.tokens(each.source(), each.target(), each.links()))
                        .iterator(),
            PAIR_LM_ORDER);
    PhraseTable table = new PhraseTable(sources, targets, buckets);
    build.report("Learning which words to expect");
    Expectations expectations = ExpectationsTrainer.train(corpus.examples());
    new Model(languages, table, corpus.casing(), lexicon, reorderer, lm, pairLm, expectations)
        .write(folder::resolve);
    Memory.write(corpus.examples(), table, folder.resolve(Model.MEMORY));
  }

  private int writeRules(
      List<Example> examples, Vocabulary sources, Vocabulary targets, Lexicon lexicon, Path folder)
      throws IOException {
    PhraseTable.Builder table = new PhraseTable.Builder(sources, targets);
    if (settings.has("table")) {
      MosesTable.read(
          file("table"),
          settings.has("reordering-table") ? file("reordering-table") : null,
          table,
          build::report);
    } else {
      build.report("Extracting phrases");
      Extractor extractor = new Extractor(sources, targets, lexicon);
      examples.forEach(extractor::add);
      extractor.finish(table);
      for (int word = 0; word < sources.size(); word++) {
        int partner = lexicon.partner(word);
        if (!table.translates(sources.word(word)) && partner != Lexicon.NONE) {
          table.add(
              List.of(sources.word(word)),
              List.of(Phrase.ofWord(List.of(targets.word(partner)), PARTNER_SCORE)));
        }
      }
    }
    build.report("The table has " + table.phrases() + " phrase pairs");

    List<byte[]> rules = table.rules();
    RULES_FORMAT.write(
        folder.resolve(RULES),
        rules.stream()
            .map(
                rule ->
                    ByteBuffer.allocate(Integer.BYTES + rule.length)
                        .putInt(rule.length)
                        .put(rule)
                        .flip())
            .toArray(ByteBuffer[]::new));
    return rules.size();
  }

  /** The rules in a trained folder, by their anchors. */
  static Map<String, ByteBuffer> rules(Path folder) throws IOException {
    Map<String, ByteBuffer> rules = new LinkedHashMap<>();
    for (ByteBuffer in = RULES_FORMAT.map(folder.resolve(RULES)); in.hasRemaining(); ) {
      rules.put(PhraseTable.anchor(rules.size()), Bytes.section(in));
    }
    return rules;
  }

  static RuleStore store(Path folder) throws IOException {
    Map<String, ByteBuffer> rules = rules(folder);
    return anchor -> Stream.ofNullable(rules.get(anchor)).map(Bytes::copy).toList();
  }

  void tune(List<Bitext.Pair> pairs, Path folder) throws IOException {
    Weights weights = Weights.UNTUNED;
    if (pairs.size() >= Tuning.LEAST_PAIRS) {
      Model model = Model.open(folder::resolve);
      weights =
          new Tuning(model, store(folder), settings, pairs, build::report)
              .run(Memory.open(folder.resolve(Model.MEMORY), model.table()));
    } else if (build.limit() > 0) {
      build.report("The weights are not tuned, which takes " + Tuning.LEAST_PAIRS + " pairs");
    }
    weights.write(folder.resolve(Model.WEIGHTS));
  }
}
