package dev.wataru.hpsg.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the sums over random packed forests to those over their listed trees. */
class ForestTest {
  private final Map<Integer, List<List<LocalTree>>> trees = new HashMap<>();
  private final List<List<LocalTree>> whole = new ArrayList<>();

  private Forest random(long seed) {
    Random random = new Random(seed);
    Forest forest = new Forest();
    trees.clear();
    trees.put(Forest.NONE, List.of(List.of()));
    List<Integer> nodes = new ArrayList<>(List.of(Forest.NONE));
    for (int level = 0; level < 4; level++) {
      int node = forest.addNode();
      List<List<LocalTree>> below = new ArrayList<>();
      for (int arc = 0; arc < 2; arc++) {
        LocalTree feature = new LocalTree();
        feature.weight = (float) random.nextGaussian();
        int left = nodes.get(nodes.size() - 1);
        int right = nodes.get(random.nextInt(Math.max(1, nodes.size() - 1)));
        forest.add(node, feature, left, right);
        for (List<LocalTree> first : trees.get(left)) {
          for (List<LocalTree> second : trees.get(right)) {
            below.add(Stream.of(List.of(feature), first, second).flatMap(List::stream).toList());
          }
        }
      }
      trees.put(node, below);
      nodes.add(node);
    }
    whole.clear();
    for (int top : nodes.subList(3, 5)) {
      forest.addTop(top);
      whole.addAll(trees.get(top));
    }
    return forest;
  }

  private static double score(List<LocalTree> tree) {
    return tree.stream().mapToDouble(LocalTree::score).sum();
  }

  @Test
  void expectationsAreThoseOfAllTreesAndTheRival() {
    for (long seed = 0; seed < 50; seed++) {
      Map<LocalTree, Double> found = new HashMap<>();
      double share =
          random(seed).expect(0.5, (feature, count) -> found.merge(feature, count, Double::sum));
      double mass = whole.stream().mapToDouble(tree -> Math.exp(score(tree))).sum();
      double total = mass + Math.exp(0.5);
      assertThat(share).isCloseTo(mass / total, within(1e-9));
      Map<LocalTree, Double> wanted = new HashMap<>();
      whole.forEach(
          tree ->
              tree.forEach(
                  feature -> wanted.merge(feature, Math.exp(score(tree)) / total, Double::sum)));
      assertThat(found).hasSameSizeAs(wanted);
      wanted.forEach(
          (feature, count) -> assertThat(found.get(feature)).isCloseTo(count, within(1e-9)));
    }
  }

  @Test
  void pruningKeepsTheBestTreeWhole() {
    for (long seed = 0; seed < 50; seed++) {
      Set<LocalTree> kept = new HashSet<>();
      random(seed).best(1).expect(0, (feature, count) -> kept.add(feature));
      assertThat(kept)
          .isEqualTo(
              Set.copyOf(Collections.max(whole, Comparator.comparingDouble(ForestTest::score))));
    }
  }
}
