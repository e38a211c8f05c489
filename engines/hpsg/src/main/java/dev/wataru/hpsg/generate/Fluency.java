package dev.wataru.hpsg.generate;

import dev.wataru.hpsg.chart.Word;
import dev.wataru.hpsg.chart.WordScores;
import dev.wataru.hpsg.fs.Workspace;
import dev.wataru.statistics.Bitext;
import dev.wataru.statistics.LineReader;
import dev.wataru.statistics.NgramModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Scores the words of one input's realizations with an n-gram model. Not thread-safe. */
public final class Fluency implements WordScores {
  /** The order of the models that {@link #train} makes. */
  private static final int ORDER = 4;

  /** The weight of a log-probability beside the ranking model's score. */
  static final double WEIGHT = 1;

  /** What each word earns, lest the shortest sentence always win. */
  static final double BONUS = 1;

  static final int LOOKAHEAD = 5;

  private static final Pattern TOKEN =
      Pattern.compile(
          "'?[\\p{L}\\p{M}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]]+|[^\\s\\p{Z}]");

  private final NgramModel model;
  private final Workspace work;
  private final Map<List<String>, int[]> wordings = new HashMap<>();

  Fluency(NgramModel model, Workspace work) {
    this.model = model;
    this.work = work;
  }

  /**
   * A model of the sentences in some files: one a line, or the translations in a table or TMX file.
   *
   * @param to the language, and {@code from} the one that a bitext pairs it with
   * @throws SourceException if a file is missing or malformed
   */
  public static NgramModel train(
      List<Path> files, String from, String to, Consumer<String> warnings) throws IOException {
    List<String> sentences = new ArrayList<>();
    for (Path file : files) {
      if (file.toString().matches("(?is).*\\.(tsv|csv|tmx)")) {
        Bitext.read(List.of(file), from, to, null, warnings)
            .forEach(pair -> sentences.add(pair.target()));
      } else {
        try (LineReader lines = LineReader.open(file)) {
          for (String line = lines.next(); line != null; line = lines.next()) {
            sentences.add(line);
          }
        }
      }
    }
    sentences.removeIf(String::isBlank);
    return NgramModel.train(() -> sentences.stream().map(Fluency::tokens).iterator(), ORDER);
  }

  /** The log-probability of a whole sentence. */
  public static double of(String sentence, NgramModel model) {
    return model.sentence(tokens(sentence));
  }

  /**
   * What the model takes for words, so that it does not matter how a grammar divides them: runs of
   * letters and digits in lower case, and single marks, kana and Han characters.
   */
  static List<String> tokens(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replace('’', '\'').replace(Lemma.BEFORE_TAIL, ' ');
    return TOKEN.matcher(plain).results().map(MatchResult::group).toList();
  }

  @Override
  public int[] wording(Word word) {
    return wordings.computeIfAbsent(
        word.forms(),
        forms -> tokens(String.join(" ", forms)).stream().mapToInt(model::id).toArray());
  }

  @Override
  public double score(Word word) {
    int[] words = wording(word);
    return WEIGHT * (after(NgramModel.NO_CONTEXT, words, words.length) + BONUS * words.length);
  }

  @Override
  public double seam(int[] left, int[] right) {
    return WEIGHT * gain(state(NgramModel.NO_CONTEXT, left), right);
  }

  @Override
  public double ends(int[] words) {
    long end = model.advance(state(model.start(), words), NgramModel.END);
    return WEIGHT * (gain(model.start(), words) + NgramModel.logProbability(end));
  }

  @Override
  public int lookahead() {
    return LOOKAHEAD;
  }

  /** What a context adds to the first words of a stretch; it cannot reach the others. */
  private double gain(int context, int[] words) {
    int reached = Math.min(words.length, model.order() - 1);
    return after(context, words, reached) - after(NgramModel.NO_CONTEXT, words, reached);
  }

  private double after(int context, int[] words, int count) {
    work.charge(8L * count);
    double sum = 0;
    int state = context;
    for (int i = 0; i < count; i++) {
      long step = model.advance(state, words[i]);
      sum += NgramModel.logProbability(step);
      state = NgramModel.state(step);
    }
    return sum;
  }

  private int state(int context, int[] words) {
    int from = Math.max(0, words.length - model.order() + 1);
    int state = from == 0 ? context : NgramModel.NO_CONTEXT;
    for (int i = from; i < words.length; i++) {
      state = NgramModel.state(model.advance(state, words[i]));
    }
    return state;
  }
}
