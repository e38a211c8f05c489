package dev.wataru.transfer.learn;

import dev.wataru.api.metrics.Bleu;
import dev.wataru.statistics.Bitext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Feedback cleaning (Imamura et al. 2003). Pairs that were not learned from are translated. Each
 * rule of a best translation is credited with that one's sentence BLEU, less that of the best
 * translation without it. A rule does harm if the sum is negative.
 */
final class Cleaning {
  /** One sentence may only have a loose reference. */
  private static final int MIN_LOSSES = 2;

  private Cleaning() {}

  static Set<String> harmful(
      List<Bitext.Pair> heldOut, Function<String, List<Cascade.Trial>> translator) {
    Map<String, Double> gains = new TreeMap<>();
    Map<String, Integer> losses = new HashMap<>();
    for (Map<String, Double> sentence :
        ChunkCache.inParallel(
            heldOut, pair -> gains(translator.apply(pair.source()), pair.target()))) {
      sentence.forEach(
          (rule, gain) -> {
            gains.merge(rule, gain, Double::sum);
            losses.merge(rule, gain < 0 ? 1 : 0, Integer::sum);
          });
    }
    gains
        .entrySet()
        .removeIf(
            rule -> rule.getValue() >= 0 || losses.getOrDefault(rule.getKey(), 0) < MIN_LOSSES);
    return gains.keySet();
  }

  private static Map<String, Double> gains(List<Cascade.Trial> trials, String reference) {
    Map<String, Double> gains = new HashMap<>();
    if (!trials.isEmpty()) {
      double best = Bleu.sentence(trials.get(0).text(), reference);
      for (String rule : trials.get(0).rules()) {
        trials.stream()
            .filter(trial -> !trial.rules().contains(rule))
            .findFirst()
            .ifPresent(other -> gains.put(rule, best - Bleu.sentence(other.text(), reference)));
      }
    }
    return gains;
  }
}
