package dev.wataru.phrase;

import dev.wataru.statistics.Bitext;
import dev.wataru.statistics.Vocabulary;
import dev.wataru.statistics.WordAligner;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A bitext in words, with its word links.
 *
 * @param sentences the sources with their tags
 * @param examples the same pairs, in the same order
 */
record Corpus(List<List<Word>> sentences, List<Example> examples, Casing casing) {
  /** The letters of an English word that the aligner sees. */
  private static final int STEM = 5;

  /** Cuts pairs into words and aligns them. A pair with an empty or overlong side is left out. */
  static Corpus of(List<Bitext.Pair> all, Languages languages, Consumer<String> progress) {
    Map<String, String> shared = new ConcurrentHashMap<>();
    UnaryOperator<String> once = text -> shared.computeIfAbsent(text, Function.identity());
    record Cut(String id, List<Word> source, List<String> target) {}
    List<Cut> cuts =
        all.parallelStream()
            .map(
                pair ->
                    new Cut(
                        pair.id(),
                        languages.source().words(pair.source()).stream()
                            .map(word -> lean(word, once))
                            .toList(),
                        languages.target().split(pair.target()).stream().map(once).toList()))
            .filter(cut -> fits(cut.source) && fits(cut.target))
            .toList();
    if (cuts.size() < all.size()) {
      progress.accept(
          "Left out %d pairs with no words, or more than %d on a side"
              .formatted(all.size() - cuts.size(), WordAligner.MAX_WORDS));
    }
    Casing casing = Casing.learn(cuts.stream().map(Cut::target).toList());
    List<List<String>> targets = cuts.stream().map(cut -> casing.undo(cut.target)).toList();
    progress.accept("Aligning the words of " + cuts.size() + " pairs");
    Vocabulary sourceIds = new Vocabulary();
    Vocabulary targetIds = new Vocabulary();
    List<int[]> from =
        cuts.stream()
            .map(cut -> sourceIds.add(cut.source.stream().map(Word::lemma).toList()))
            .toList();
    List<int[]> to =
        targets.stream()
            .map(words -> targetIds.add(words.stream().map(word -> stem(word, languages)).toList()))
            .toList();
    WordAligner aligner =
        WordAligner.train(from, to, Math.min(8, Runtime.getRuntime().availableProcessors()));
    return new Corpus(
        cuts.stream().map(Cut::source).toList(),
        IntStream.range(0, cuts.size())
            .parallel()
            .mapToObj(
                n ->
                    new Example(
                        cuts.get(n).id,
                        Word.forms(cuts.get(n).source),
                        targets.get(n),
                        aligner.align(from.get(n), to.get(n)).grown()))
            .toList(),
        casing);
  }

  /** The aligner sees a word's forms as one, which is worth more than it loses. */
  private static String stem(String word, Languages languages) {
    return Writing.lower(
        word.length() > STEM && languages.english() && !Word.isNumber(word)
            ? word.substring(0, STEM)
            : word);
  }

  private static boolean fits(List<?> words) {
    return !words.isEmpty() && words.size() <= WordAligner.MAX_WORDS;
  }

  /** A word whose strings are shared with its other occurrences. */
  private static Word lean(Word word, UnaryOperator<String> once) {
    String form = once.apply(word.form());
    return new Word(
        form, form, once.apply(word.lemma()), once.apply(word.tag()), word.closed(), word.span());
  }

  /** The examples with their sources in the order that the decoder will see. */
  List<Example> reordered(Reorderer reorderer) {
    return IntStream.range(0, examples.size())
        .parallel()
        .mapToObj(
            n -> examples.get(n).reordered(reorderer.orders(sentences.get(n), 1).get(0).places()))
        .toList();
  }
}
