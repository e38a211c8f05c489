package dev.wataru.packs;

import dev.wataru.api.Candidate;
import dev.wataru.api.metrics.Bleu;
import dev.wataru.api.metrics.Tokenizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The features that a realization has whatever its engine. See docs/ranking.md. */
final class Features {
  private static final String WORDS = "words";
  private static final List<String> RANKS = List.of("parse", "transfer", "realize");

  private Features() {}

  static String text(Candidate realization) {
    return Objects.requireNonNullElse(realization.text(), "").toLowerCase(Locale.ROOT);
  }

  /**
   * A realization's features, with its engine, ranks and length.
   *
   * @param earlier the best translation of the engines before its own, to compare it with
   */
  static Map<String, Double> of(Candidate realization, Ranking.@Nullable Earlier earlier) {
    Map<String, Double> features = new TreeMap<>(realization.features());
    String engine = realization.engine();
    features.put(engine, 1.0);
    features.put(WORDS, (double) Tokenizer.MTEVAL_13A.tokenize(text(realization)).size());
    if (realization.shortfall() != null) {
      features.put(engine + ".partial", 1.0);
    }
    for (int i = 0; i < Math.min(RANKS.size(), realization.path().size()); i++) {
      features.put(
          engine + "." + RANKS.get(i) + "-rank", StrictMath.log1p(realization.path().get(i)));
    }
    if (earlier != null) {
      Bleu shared =
          new Bleu().add(text(realization), List.of(earlier.text().toLowerCase(Locale.ROOT)));
      String name = earlier.whole() ? "agreement" : "partial-agreement";
      List<Long> matches = shared.matches();
      features.put(name + ".possible", 1.0);
      features.put(name + ".bleu", shared.sentenceScore() / 100);
      features.put(name + ".words", (double) matches.get(0));
      features.put(name + ".ngrams", matches.stream().skip(1).mapToDouble(count -> count).sum());
    }
    return features;
  }

  /** Features, and each over the length: most are sums, which say little across sentences. */
  static Map<String, Double> withRates(Map<String, Double> features) {
    double words = Math.max(1, features.getOrDefault(WORDS, 1.0));
    Map<String, Double> more = new TreeMap<>(features);
    features.forEach((name, value) -> more.put(name + "/word", value / words));
    return more;
  }
}
