package dev.wataru.phrase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;

/** Lists the best translations in a decoder's graph, each as one detour from a better one. */
final class BestPaths {
  /** Many paths give the same words, so this many are tried for each translation. */
  private static final int PATHS_PER_TRANSLATION = 6;

  private static final Comparator<Node> BEST_FIRST = (a, b) -> Double.compare(b.score, a.score);

  private BestPaths() {}

  /**
   * A path that follows another from the end, until it takes one of a node's rivals.
   *
   * @param shared the nodes up to there, last first
   * @param base the path's score without that of the rival
   */
  private record Detour(List<Node> shared, List<Node> rivals, int rank, double base) {
    double score() {
      return base + rivals.get(rank).score;
    }
  }

  /** Translations with distinct words, best first. */
  static List<Translation> of(List<Node> complete, int most) {
    Map<List<String>, Translation> found = new LinkedHashMap<>();
    PriorityQueue<Detour> agenda =
        new PriorityQueue<>((a, b) -> Double.compare(b.score(), a.score()));
    agenda.add(new Detour(List.of(), complete, 0, 0));
    for (int tried = 0;
        tried < PATHS_PER_TRANSLATION * most && found.size() < most && !agenda.isEmpty();
        tried++) {
      Detour detour = agenda.remove();
      if (detour.rank + 1 < detour.rivals.size()) {
        agenda.add(new Detour(detour.shared, detour.rivals, detour.rank + 1, detour.base));
      }
      List<Node> path = new ArrayList<>(detour.shared);
      for (Node node = detour.rivals.get(detour.rank);
          node.previous != null;
          node = node.previous) {
        path.add(node);
      }
      for (int i = detour.shared.size(); i < path.size(); i++) {
        Node node = path.get(i);
        if (!node.rivals.isEmpty()) {
          node.rivals.sort(BEST_FIRST);
          agenda.add(new Detour(path.subList(0, i), node.rivals, 0, detour.score() - node.score));
        }
      }
      List<String> words = new ArrayList<>();
      for (int i = path.size() - 1; i >= 0; i--) {
        words.addAll(Objects.requireNonNull(path.get(i).option).phrase().target());
      }
      found.computeIfAbsent(words, unused -> translation(path, detour.score()));
    }
    return List.copyOf(found.values());
  }

  private static Translation translation(List<Node> path, double score) {
    double[] features = new double[Feature.ALL.size()];
    List<Translation.Piece> pieces = new ArrayList<>();
    for (int i = path.size() - 1; i >= 0; i--) {
      Node node = path.get(i);
      Node before = Objects.requireNonNull(node.previous);
      Option option = Objects.requireNonNull(node.option);
      Arrays.setAll(features, f -> features[f] + option.features()[f]);
      int turn = before.turnTo(node.from, node.to);
      features[Feature.TURNS_FROM + turn] += option.turn(turn);
      if (before.option != null) {
        features[Feature.TURNS_FROM + Phrase.TURNS / 2 + turn] +=
            before.option.turn(Phrase.TURNS / 2 + turn);
      }
      features[Feature.LM.ordinal()] += node.lm;
      features[Feature.BILINGUAL_LM.ordinal()] += node.pairLm;
      features[Feature.DISTORTION.ordinal()] += Math.abs(node.from - before.to);
      features[Feature.ORDER.ordinal()] = node.chart.orderScore;
      Phrase phrase = option.phrase();
      pieces.add(
          new Translation.Piece(
              option.origin(),
              node.chart.words.subList(node.from, node.to),
              phrase.target(),
              phrase::links));
    }
    return new Translation(pieces, features, score);
  }
}
