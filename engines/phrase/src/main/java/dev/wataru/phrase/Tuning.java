package dev.wataru.phrase;

import dev.wataru.api.Budget;
import dev.wataru.api.RuleStore;
import dev.wataru.api.metrics.Bleu;
import dev.wataru.api.metrics.Tokenizer;
import dev.wataru.statistics.Bitext;
import dev.wataru.statistics.Tuner;
import dev.wataru.statistics.WordAligner;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Tunes the decoder's weights in rounds of decoding, and then those of the second pass. */
final class Tuning {
  /** Fewer pairs than this would tune worse weights than the starting ones. */
  static final int LEAST_PAIRS = 100;

  private static final int ROUNDS = 4;

  private final Model model;
  private final RuleStore store;
  private final PhraseSettings settings;
  private final Consumer<String> progress;
  private final List<Item> items;

  /** A tuning pair, with the BLEU of each translation that has been seen. */
  private record Item(
      Sentence sentence,
      List<Reorderer.Order> orders,
      String reference,
      Map<List<String>, Bleu> scored) {}

  private record Scored(Map<String, Double> features, Bleu bleu) {}

  Tuning(
      Model model,
      RuleStore store,
      PhraseSettings settings,
      List<Bitext.Pair> pairs,
      Consumer<String> progress) {
    this.model = model;
    this.store = store;
    this.settings = settings;
    this.progress = progress;
    this.items = pairs.parallelStream().flatMap(this::item).toList();
  }

  private Stream<Item> item(Bitext.Pair pair) {
    Sentence sentence = Sentence.of(pair.source(), model.languages(), null);
    List<Word> words = sentence.words();
    return words.isEmpty() || words.size() > WordAligner.MAX_WORDS
        ? Stream.empty()
        : Stream.of(
            new Item(
                sentence,
                model.reorderer().orders(words, Translator.ORDERS),
                pair.target(),
                new HashMap<>()));
  }

  Weights run(Memory memory) {
    Map<String, Double> search = Feature.startingWeights();
    Tuner tuner = new Tuner();
    for (int round = 1; round <= ROUNDS; round++) {
      double[] weights = Feature.vector(search);
      List<List<Scored>> lists =
          items.parallelStream()
              .map(
                  item ->
                      translator(item, weights)
                          .decode(item.orders, PhraseSettings.USUAL_BEAM)
                          .stream()
                          .map(
                              each ->
                                  new Scored(
                                      Feature.named(each.features()), bleu(item, each.words())))
                          .toList())
              .toList();
      add(lists, tuner);
      report("Tuning round %d of %d".formatted(round, ROUNDS), tuner.bleu(search));
      search = tuner.tune(search).weights();
    }
    return secondPass(search, memory);
  }

  private Weights secondPass(Map<String, Double> search, Memory memory) {
    double[] weights = Feature.vector(search);
    List<List<List<Scored>>> lists =
        items.parallelStream()
            .map(
                item -> {
                  Translator translator = translator(item, weights);
                  List<Translation> decoded =
                      translator.decode(item.orders, PhraseSettings.USUAL_BEAM);
                  return Stream.of(
                          Match.find(item.sentence.words(), List.of(memory), model),
                          List.<Match>of())
                      .map(
                          matches ->
                              translator.offers(decoded, matches).stream()
                                  .map(
                                      offer ->
                                          new Scored(offer.features(), bleu(item, offer.words())))
                                  .toList())
                      .toList();
                })
            .toList();
    return new Weights(
        search,
        tune(lists.stream().map(both -> both.get(0)).toList(), "Tuned with the memory"),
        tune(lists.stream().map(both -> both.get(1)).toList(), "Tuned without it"));
  }

  private Map<String, Double> tune(List<List<Scored>> lists, String what) {
    Tuner tuner = new Tuner();
    add(lists, tuner);
    Tuner.Result result = tuner.tune(Translator.STARTING_WEIGHTS);
    report(what, result.bleu());
    return result.weights();
  }

  private static void add(List<List<Scored>> lists, Tuner tuner) {
    for (int n = 0; n < lists.size(); n++) {
      for (Scored scored : lists.get(n)) {
        tuner.add(n, scored.features, scored.bleu);
      }
    }
  }

  private Translator translator(Item item, double[] weights) {
    return new Translator(model, store, settings, weights, item.sentence, Budget.unlimited());
  }

  private Bleu bleu(Item item, List<String> words) {
    Languages languages = model.languages();
    Tokenizer tokenizer =
        languages.target() == Writing.IPADIC ? Tokenizer.CHARACTERS : Tokenizer.MTEVAL_13A;
    return item.scored.computeIfAbsent(
        words,
        unused -> new Bleu(tokenizer).add(languages.write(words).text(), List.of(item.reference)));
  }

  private void report(String what, double bleu) {
    progress.accept(
        String.format(Locale.ROOT, "%s: BLEU %.2f on %d pairs", what, bleu, items.size()));
  }
}
